package io.sinkslot;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A cost of which only the values are known. A solve sees each point as its rank in an order that
 * puts points of like costs together, so cells are ranges of ranks and the rest of the machine
 * needs no case of its own.
 */
abstract sealed class GivenCost extends Cost permits MatrixCost, FunctionCost {
  private static final long serialVersionUID = 1;

  /** A forbidden pair then carries less than e to minus this of the mass of an allowed one. */
  private static final double FORBIDDEN_EXPONENT = 100;

  private static final int SYMMETRY_SAMPLE = 64;

  GivenCost(double power) {
    super(power);
  }

  /** Returns the key of each point of a cloud in the {@link #table}. */
  abstract int[] keys(PointCloud cloud, Side side);

  abstract CostTable table(PointCloud source, PointCloud target);

  abstract CostRange range(CostTable table, int[] sourceKeys, int[] targetKeys, Settings settings);

  @Override
  public final Form form() {
    return Form.GIVEN;
  }

  @Override
  public final Embedding embed(PointCloud source, PointCloud target, Settings settings) {
    int[] sourceKeys = keys(source, Side.SOURCE);
    int[] targetKeys = keys(target, Side.TARGET);
    CostTable table = table(source, target);
    CostRange range = range(table, sourceKeys, targetKeys, settings);
    int[] sources = weighted(source);
    int[] targets = weighted(target);
    Likeness ofSources =
        new Likeness(sources, targets, (i, j) -> table.at(sourceKeys[i], targetKeys[j]), range);
    Likeness ofTargets =
        new Likeness(targets, sources, (j, i) -> table.at(sourceKeys[i], targetKeys[j]), range);

    int[] keys = new int[sources.length + targets.length];
    PointCloud rankedSource = rank(source, ofSources.order(), sourceKeys, keys, 0);
    PointCloud rankedTarget = rank(target, ofTargets.order(), targetKeys, keys, sources.length);
    // Taking a unit of mass off a forbidden pair puts it on at most this many others.
    int longestDetour = Math.min(sources.length, targets.length);
    double width = range.greatest() > range.least() ? range.greatest() - range.least() : 1;
    double softness = settings.epsilon().orElse(width / FORBIDDEN_EXPONENT);
    for (Side side : Side.values()) {
      Marginals.Rule rule = settings.marginals().rule(side);
      softness += rule.isExact() ? 0 : rule.penalty() / (longestDetour + 1);
    }
    double top =
        range.forbids() ? (longestDetour + 1) * (width + FORBIDDEN_EXPONENT * softness) : width;
    if (!(top >= 0x1p-950 && top <= 0x1p950)) {
      throw new IllegalArgumentException(
          "costs from "
              + range.least()
              + " to "
              + range.greatest()
              + " leave the range of float64; rescale them, and forbid a pair with infinity");
    }
    RankedCost.Ranks ranks = new RankedCost.Ranks(table, keys, sources.length, target.size());
    return new Embedding(
        rankedSource,
        rankedTarget,
        new RankedCost(name(), ranks, range, top, ofSources.typicalCost(), 1));
  }

  private static int[] weighted(PointCloud cloud) {
    return IntStream.range(0, cloud.size()).filter(point -> cloud.weight(point) > 0).toArray();
  }

  private static PointCloud rank(
      PointCloud cloud, int[] order, int[] keyOfPoint, int[] keyOfRank, int firstRank) {
    double[] ranks = new double[cloud.size()];
    Arrays.fill(ranks, firstRank);
    for (int place = 0; place < order.length; place++) {
      ranks[order[place]] += place;
      keyOfRank[firstRank + place] = keyOfPoint[order[place]];
    }
    return cloud.placedAt(ranks, 1);
  }

  @Override
  public final void requireComparable(PointCloud cloud) {
    int[] sourceKeys = keys(cloud, Side.SOURCE);
    int[] targetKeys = keys(cloud, Side.TARGET);
    CostTable table = table(cloud, cloud);
    int step = 1 + cloud.size() / SYMMETRY_SAMPLE;
    double greatest = 0;
    double flaw = 0;
    for (int i = 0; i < cloud.size(); i += step) {
      for (int j = 0; j <= i; j += step) {
        double there = table.at(sourceKeys[i], targetKeys[j]);
        double back = i == j ? 0 : table.at(sourceKeys[j], targetKeys[i]);
        flaw = there == back ? flaw : Math.max(flaw, Math.abs(there - back));
        greatest = Double.isFinite(there) ? Math.max(greatest, Math.abs(there)) : greatest;
      }
    }
    if (flaw > 1e-6 * (greatest > 0 && cloud.size() > 1 ? greatest : 1)) {
      throw refusal(
          "a comparison of many clouds",
          "it must be symmetric, and 0 from a point to itself; solve each pair by itself");
    }
  }

  @Override
  public final double typicalAt(double length) {
    throw refusal("a collection's default epsilon", "its scale is unknown; set epsilon");
  }
}
