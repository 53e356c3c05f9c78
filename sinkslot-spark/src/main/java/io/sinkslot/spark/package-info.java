/** Compares every sample of a DataFrame with every other, on Apache Spark. */
@NullMarked
package io.sinkslot.spark;

import org.jspecify.annotations.NullMarked;
