/** The example and the benchmark that need DJL and PyTorch. */
@NullMarked
package io.sinkslot.djl.demo;

import org.jspecify.annotations.NullMarked;
