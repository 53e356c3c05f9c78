package io.sinkslot.tornado.graphs;

import java.util.Locale;

/** The task graphs of a plan, in its order. Several may report under one name in a profile. */
enum Stage {
  UPLOAD("upload"),
  PROJECT("project"),
  SORT_TILES("sort"),
  MERGE_RUNS("sort"),
  MATCH("match"),
  STAGE_ROWS("accumulate"),
  SORT_PARTS("accumulate"),
  SORT_ACROSS_PARTS("accumulate"),
  MERGE_ROWS("accumulate"),
  LOG_KERNEL("log-kernel"),
  ITERATE("sinkhorn"),
  MEASURE("reductions"),
  VECTORS("gradient, map"),
  ABSORB("sinkhorn"),
  ITERATE_ALL("sinkhorn"),
  MEASURE_ALL("reductions"),
  VECTORS_ALL("gradient, map"),
  PRICE("pricing");

  private final String label;

  Stage(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }

  String graphName() {
    return name().toLowerCase(Locale.ROOT);
  }
}
