/** Transport as a loss, and as a differentiable operation, in the Deep Java Library. */
@NullMarked
package io.sinkslot.djl;

import org.jspecify.annotations.NullMarked;
