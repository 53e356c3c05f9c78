package io.sinkslot.io.picture;

import io.sinkslot.Plan;
import java.util.ArrayList;
import java.util.List;

/** Draws entries of a plan by their mass: few enough to be told apart, and fair to the whole. */
final class PlanSample implements Plan.EntryConsumer {
  private static final int DRAWS = 150;

  /** An entry, and how many of the draws fell on it. */
  record Pair(int source, int target, int draws) {}

  private final List<Pair> pairs = new ArrayList<>();
  private final double spacing;
  private double untilNext;

  private PlanSample(double totalMass) {
    spacing = totalMass / DRAWS;
    untilNext = spacing / 2;
  }

  /** Returns the entries at even steps of the cumulative mass. */
  static List<Pair> of(Plan plan) {
    double[] total = new double[1];
    plan.forEach((source, target, mass) -> total[0] += mass);
    PlanSample sample = new PlanSample(total[0]);
    if (sample.spacing > 0) {
      plan.forEach(sample);
    }
    return List.copyOf(sample.pairs);
  }

  @Override
  public void accept(int source, int target, double mass) {
    untilNext -= mass;
    if (untilNext < 0) {
      int draws = (int) Math.ceil(-untilNext / spacing);
      untilNext += draws * spacing;
      pairs.add(new Pair(source, target, draws));
    }
  }
}
