/** The numbering, scale and fixed-point masses that the solvers work with. */
@NullMarked
package io.sinkslot.layout;

import org.jspecify.annotations.NullMarked;
