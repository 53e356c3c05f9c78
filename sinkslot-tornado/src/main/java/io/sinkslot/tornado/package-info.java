/**
 * The OpenCL, PTX, CUDA and Metal back ends. With this module on the class path, choose one with
 * {@code withBackend}; nothing here is called directly.
 */
@NullMarked
package io.sinkslot.tornado;

import org.jspecify.annotations.NullMarked;
