package io.sinkslot.tornado.graphs;

import io.sinkslot.Marginals;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import io.sinkslot.tornado.kernels.PlanReading;
import io.sinkslot.tornado.kernels.Sinkhorn;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Runs the kernels that read a plan, and adds up in float64 what they leave for each part. */
final class Readings {
  /** Below this the prior is measured again in its own scale, so that no cost underflows. */
  private static final double SMALL_COST = 1e-6;

  private final Lease lease;
  private final Buffers buffers;
  private final Problem problem;
  private final Pairs pairs;
  private final double[] weights;
  private final double[] points;
  private final int[] firstParts;

  /** The longest distance of a pair. */
  private double reach = 1;

  /** The length that is 1 to the kernels. */
  private double unit = 1;

  private Optional<PlanSums> sums = Optional.empty();

  Readings(Lease lease, Pairs pairs, Problem problem) {
    this.pairs = pairs;
    this.lease = lease;
    this.buffers = lease.buffers();
    this.problem = problem;
    weights = HostArrays.concatenate(problem.sourceWeights(), problem.targetWeights());
    points = HostArrays.concatenate(problem.sourcePoints(), problem.targetPoints());
    int count = weights.length + 1;
    firstParts = HostArrays.copy(lease.fetch(buffers.firstParts, count), count);
  }

  PriorSummary prior(long entries) {
    measure(PlanReading.PRIOR, Double.POSITIVE_INFINITY);
    double squared = 0;
    for (int part = 0; part < firstParts[buffers.sources()]; part++) {
      squared =
          Math.max(squared, buffers.partials.get(PlanReading.MEASURES * part + PlanReading.REACH));
    }
    reach = Math.sqrt(squared) / HostArrays.ONE;
    double largestCost = Math.pow(reach, problem.power());
    if (largestCost < SMALL_COST) {
      measure(PlanReading.PRIOR, Double.POSITIVE_INFINITY);
    }
    return new PriorSummary(entries, cost(), largestCost);
  }

  Evaluation evaluate(double epsilon, double[] potentials, List<Marginals.Rule> rules) {
    measure(PlanReading.PLAN, epsilon);
    double total = 0;
    double largest = 0;
    double objective = 0;
    double[] marginals = new double[weights.length];
    for (int node = 0; node < weights.length; node++) {
      marginals[node] = weights[node] * sum(node, PlanReading.MARGINAL);
      Marginals.Rule rule = rules.get(node < buffers.sources() ? 0 : 1);
      double error = Math.abs(marginals[node] - rule.wanted(weights[node], potentials[node]));
      total += error;
      largest = Math.max(largest, error);
      objective += weights[node] * rule.worth(potentials[node]);
    }
    sums =
        Optional.of(
            new PlanSums(
                Arrays.copyOf(marginals, buffers.sources()),
                Arrays.copyOfRange(marginals, buffers.sources(), marginals.length)));
    return new Evaluation(
        new MarginalError(lease.requireNumber(total), largest),
        cost(),
        objective - epsilon * overSources(PlanReading.GROWTH));
  }

  Optional<PlanSums> sums() {
    return sums;
  }

  /** Returns Σ P·∇C for each point of a side. */
  double[] gradient(int side, double epsilon) {
    sumVectors(PlanReading.GRADIENT, side, epsilon);
    int dimension = problem.dimension();
    int first = side * buffers.sources();
    double[] gradient = new double[buffers.size(side) * dimension];
    double factor = -problem.power() * Math.pow(unit, problem.power() - 1);
    for (int node = first; node < first + buffers.size(side); node++) {
      for (int part = firstParts[node]; part < firstParts[node + 1]; part++) {
        double mass = weights[node] * Math.exp(Math.min(logUnit(part), Sinkhorn.LARGEST_EXPONENT));
        for (int axis = 0; axis < dimension; axis++) {
          gradient[(node - first) * dimension + axis] += factor * mass * component(part, axis);
        }
      }
    }
    return gradient;
  }

  /** Returns the mean of its partners for each point of a side. */
  double[] map(int side, double epsilon) {
    sumVectors(PlanReading.MAP, side, epsilon);
    int dimension = problem.dimension();
    int first = side * buffers.sources();
    IntArray anchors = lease.fetch(buffers.anchors, firstParts[first + buffers.size(side)]);
    double[] map = new double[buffers.size(side) * dimension];
    for (int node = first; node < first + buffers.size(side); node++) {
      double largest =
          IntStream.range(firstParts[node], firstParts[node + 1])
              .mapToDouble(this::logUnit)
              .max()
              .orElseThrow();
      double total = 0;
      for (int part = firstParts[node]; part < firstParts[node + 1]; part++) {
        double mass = component(part, -1);
        double share = mass * Math.exp(logUnit(part) - largest);
        total += share;
        for (int axis = 0; share > 0 && axis < dimension; axis++) {
          int at = (node - first) * dimension + axis;
          double mean =
              points[anchors.get(part) * dimension + axis] + unit * component(part, axis) / mass;
          map[at] += share / total * (mean - map[at]);
        }
      }
    }
    return map;
  }

  private void measure(int reading, double epsilon) {
    run(pairs.measure, reading, epsilon);
    lease.fetch(buffers.partials, PlanReading.MEASURES * firstParts[weights.length]);
  }

  private void sumVectors(int reading, int side, double epsilon) {
    lease.set(Control.SIDE, side);
    run(pairs.vectors, reading, epsilon);
    lease.set(Control.SIDE, 0);
    int parts = firstParts[side == 0 ? buffers.sources() : weights.length];
    lease.fetch(buffers.partials, (PlanReading.VECTOR_HEADER + problem.dimension()) * parts);
  }

  /** Lengths are in a unit whose cost is near ε, or near the largest cost if that is smaller. */
  private void run(Stage stage, int reading, double epsilon) {
    double length = Math.min(reach, Math.pow(epsilon, 1 / problem.power()));
    float scale = (float) (1 / Math.max(1, length * HostArrays.ONE));
    unit = 1 / (scale * HostArrays.ONE);
    buffers.numbers.set(Numbers.READING_SCALE, scale);
    lease.set(Control.READING, reading);
    lease.run(stage);
  }

  private double cost() {
    return overSources(PlanReading.COST) * Math.pow(unit, problem.power());
  }

  private double overSources(int measure) {
    double total = 0;
    for (int node = 0; node < buffers.sources(); node++) {
      total += weights[node] * sum(node, measure);
    }
    return lease.requireNumber(total);
  }

  private double sum(int node, int measure) {
    double sum = 0;
    for (int part = firstParts[node]; part < firstParts[node + 1]; part++) {
      sum += buffers.partials.get(PlanReading.MEASURES * part + measure);
    }
    return sum;
  }

  private double logUnit(int part) {
    return component(part, -PlanReading.VECTOR_HEADER);
  }

  private double component(int part, int axis) {
    int width = PlanReading.VECTOR_HEADER + problem.dimension();
    return lease.requireNumber(
        buffers.partials.get(part * width + PlanReading.VECTOR_HEADER + axis));
  }
}
