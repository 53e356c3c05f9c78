package io.sinkslot.internal.policy.newton;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultigridTest {
  /** A square lattice whose weights spread over four decades. */
  private static Links lattice(int width, Random random) {
    Links links = new Links(2 * width * width);
    for (int node = 0; node < width * width; node++) {
      if (node % width > 0) {
        add(links, node - 1, node, Math.pow(10, -4 * random.nextDouble()));
      }
      if (node >= width) {
        add(links, node, node - width, Math.pow(10, -4 * random.nextDouble()));
      }
    }
    return links;
  }

  private static void add(Links links, int from, int to, double weight) {
    links.first[links.size] = from;
    links.second[links.size] = to;
    links.weights[links.size++] = weight;
  }

  private static double[] product(Links links, double[] diagonal, double[] values) {
    double[] product =
        IntStream.range(0, values.length).mapToDouble(at -> diagonal[at] * values[at]).toArray();
    for (int link = 0; link < links.size; link++) {
      double flow = links.weights[link] * (values[links.first[link]] - values[links.second[link]]);
      product[links.first[link]] += flow;
      product[links.second[link]] -= flow;
    }
    return product;
  }

  private static double energy(Links links, double[] diagonal, double[] values) {
    double[] product = product(links, diagonal, values);
    return IntStream.range(0, values.length).mapToDouble(at -> product[at] * values[at]).sum();
  }

  @ParameterizedTest
  @CsvSource({"12, 0", "40, 0", "160, 0", "160, 1e-4"})
  void twelveIterationsFindASmoothFieldOnAnySize(int width, double extra) {
    int nodes = width * width;
    Links links = lattice(width, new Random(width));
    double[] diagonal = IntStream.range(0, nodes).mapToDouble(node -> extra).toArray();
    double[] field = IntStream.range(0, nodes).mapToDouble(node -> node % width).toArray();
    double[] loads = product(links, diagonal, field);

    int[] identity = IntStream.range(0, nodes).toArray();
    Multigrid multigrid = new Multigrid(nodes);
    // What an earlier graph leaves behind must not matter.
    multigrid.build(lattice(width, new Random(0)).between(identity, identity, nodes), diagonal);
    multigrid.build(links.between(identity, identity, nodes), diagonal);
    double[] scales = multigrid.scales;
    double[] scaled = IntStream.range(0, nodes).mapToDouble(at -> scales[at] * loads[at]).toArray();
    double[] solution = new double[nodes];
    new Krylov(nodes).solve(multigrid, scaled, solution, 12, 0);

    double[] error =
        IntStream.range(0, nodes)
            .mapToDouble(at -> scales[at] * solution[at] - field[at])
            .toArray();
    assertThat(energy(links, diagonal, error)).isLessThan(1e-3 * energy(links, diagonal, field));
  }
}
