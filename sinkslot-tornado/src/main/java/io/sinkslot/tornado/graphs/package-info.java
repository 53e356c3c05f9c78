/** Device arrays, the task graphs over them, and the one execution plan that chains the graphs. */
@NullMarked
package io.sinkslot.tornado.graphs;

import org.jspecify.annotations.NullMarked;
