package io.sinkslot.tornado.graphs;

import java.util.Locale;

/** The task graphs of a plan, in its order. Several may report under one name in a profile. */
enum Stage {
  UPLOAD("upload"),
  PROJECT("project"),
  SORT_TILES("sort"),
  SORT_ACROSS_TILES("sort"),
  MATCH("match"),
  ACCUMULATE("accumulate"),
  ABSORB("log-kernel"),
  LOG_KERNEL("log-kernel"),
  ITERATE("sinkhorn"),
  MEASURE_ITERATES("reductions"),
  MEASURE_PLAN("reductions"),
  REDUCE("reductions"),
  PLAN("plan"),
  GRADIENT("gradient"),
  MAP("map");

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
