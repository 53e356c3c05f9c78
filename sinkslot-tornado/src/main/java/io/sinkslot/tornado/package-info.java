/**
 * The OpenCL, PTX and CUDA back ends. With this module on the class path, choose one by name with
 * {@code withBackend}; nothing here is called directly.
 */
@NullMarked
package io.sinkslot.tornado;

import org.jspecify.annotations.NullMarked;
