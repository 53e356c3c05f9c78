/** Benchmarks. Each states its goals as ratios measured in one run. */
@NullMarked
package io.sinkslot.bench;

import org.jspecify.annotations.NullMarked;
