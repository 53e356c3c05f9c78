package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Carries values or labels from the points of one cloud to those of the other, along the mass of a
 * plan, converged or not. A point that receives no mass, such as one of weight 0, takes the answer
 * of the nearest point of its cloud that does. Immutable and safe to share between threads.
 */
public final class Transfer {
  /** Labels are counted in batches of about so many votes, so that any number of labels fits. */
  private static final int MOST_VOTES = 1 << 22;

  /**
   * The labels that points received.
   *
   * @param labels for each point, the label that brought it the most mass; of equals, the first
   * @param shares for each point, the share of its mass that came with that label, up to 1
   * @param <T> the type of a label
   */
  public record Labelling<T>(List<T> labels, double[] shares) {}

  private final Transport transport;
  private final Side receiver;

  private Transfer(Transport transport, Side receiver) {
    this.transport = transport;
    this.receiver = receiver;
  }

  /** Returns the transfer of what the source points have to the target points. */
  public static Transfer toTarget(Transport transport) {
    return new Transfer(transport, Side.TARGET);
  }

  /** Returns the transfer of what the target points have to the source points. */
  public static Transfer toSource(Transport transport) {
    return new Transfer(transport, Side.SOURCE);
  }

  /**
   * Returns, for each receiving point, the mean of the values that its mass came with.
   *
   * @param values {@code width} for each giving point, point after point
   * @throws IllegalArgumentException if their number is wrong, or one is not finite
   */
  public double[] values(double[] values, int width) {
    Require.finiteRows(values, transport.cloud(receiver.other()).size(), width, giverName());
    double[] masses = receivedMasses();
    double[] sums =
        receiver == Side.SOURCE
            ? transport.plan().times(values, width)
            : transport.plan().transposeTimes(values, width);
    int[] proxy = proxies(masses);
    double[] means = new double[sums.length];
    Arrays.setAll(
        means, at -> sums[proxy[at / width] * width + at % width] / masses[proxy[at / width]]);
    return means;
  }

  /**
   * Returns, for each receiving point, the label that most of its mass came with.
   *
   * @param labels one for each giving point, compared by {@code equals}
   * @throws IllegalArgumentException if their number is wrong
   */
  public <T> Labelling<T> labels(List<T> labels) {
    int givers = transport.cloud(receiver.other()).size();
    if (labels.size() != givers) {
      throw new IllegalArgumentException(
          labels.size() + " labels for " + givers + " " + giverName() + " points");
    }
    Map<T, Integer> numbers = new LinkedHashMap<>();
    int[] classes =
        labels.stream()
            .mapToInt(label -> numbers.computeIfAbsent(label, unseen -> numbers.size()))
            .toArray();
    double[] masses = receivedMasses();
    double[] best = new double[masses.length];
    int[] winners = new int[masses.length];
    int batch = Math.max(1, Math.min(numbers.size(), MOST_VOTES / masses.length));
    for (int first = 0; first < numbers.size(); first += batch) {
      double[] votes = votes(classes, first, batch);
      for (int at = 0; at < votes.length; at++) {
        if (votes[at] > best[at / batch]) {
          best[at / batch] = votes[at];
          winners[at / batch] = first + at % batch;
        }
      }
    }
    List<T> distinct = new ArrayList<>(numbers.keySet());
    int[] proxy = proxies(masses);
    return new Labelling<>(
        Arrays.stream(proxy).mapToObj(i -> distinct.get(winners[i])).toList(),
        Arrays.stream(proxy).mapToDouble(i -> best[i] / masses[i]).toArray());
  }

  private double[] votes(int[] classes, int first, int batch) {
    double[] votes = new double[transport.cloud(receiver).size() * batch];
    receiver.forEach(
        transport.plan(),
        (own, other, mass) -> {
          int column = classes[other] - first;
          if (column >= 0 && column < batch) {
            votes[own * batch + column] += mass;
          }
        });
    return votes;
  }

  private double[] receivedMasses() {
    double[] masses = new double[transport.cloud(receiver).size()];
    receiver.forEach(transport.plan(), (own, other, mass) -> masses[own] += mass);
    return masses;
  }

  /** Returns each point itself if it has mass, or else the nearest point that has. */
  private int[] proxies(double[] masses) {
    int[] served = IntStream.range(0, masses.length).filter(i -> masses[i] > 0).toArray();
    if (served.length == masses.length) {
      return served;
    }
    if (served.length == 0) {
      throw new IllegalArgumentException("the plan carries no mass, so nothing can be transferred");
    }
    PointCloud cloud = transport.cloud(receiver);
    double[] points = cloud.coordinates();
    NeighbourTree.Search search = new NeighbourTree(points, cloud.dimension(), served).search(1);
    int[] proxy = new int[masses.length];
    for (int i = 0; i < proxy.length; i++) {
      if (masses[i] > 0) {
        proxy[i] = i;
      } else {
        search.around(points, i);
        proxy[i] = search.neighbour(0);
      }
    }
    return proxy;
  }

  private String giverName() {
    return receiver.other().name().toLowerCase(Locale.ROOT);
  }
}
