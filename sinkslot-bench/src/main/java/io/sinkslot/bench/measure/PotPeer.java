package io.sinkslot.bench.measure;

import io.sinkslot.PointCloud;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The Python library POT (Debian's python3-pot), at squared cost. Its time includes its cost
 * matrix, and leaves out starting Python and reading the clouds.
 */
public final class PotPeer {
  /** The cost of POT's plan, and its time. */
  public record Result(double cost, double seconds) {}

  private PotPeer() {}

  /** Runs its exact solver. */
  public static Result exact(PointCloud source, PointCloud target) {
    return exact(Child.PYTHON, new CloudPair(source, target));
  }

  /** Runs its exact solver in the given Python. */
  public static Result exact(String python, CloudPair clouds) {
    return run(python, clouds, "exact", 0, 0);
  }

  /** Runs its exact solver on a matrix of costs with uniform weights, and times that alone. */
  public static Result exact(double[][] costs) {
    CloudPair rows = new CloudPair(PointCloud.of(costs), PointCloud.of(costs[0], costs[0].length));
    return run(Child.PYTHON, rows, "matrix", 0, 0);
  }

  /** Runs its dense Sinkhorn until the L1 marginal error is within the tolerance. */
  public static Result sinkhorn(
      PointCloud source, PointCloud target, double epsilon, double tolerance) {
    return run(Child.PYTHON, new CloudPair(source, target), "sinkhorn", epsilon, tolerance);
  }

  /** Runs pot_marginals.py, which says what its arguments and its answer are. */
  public static List<String> marginals(CloudPair clouds, String... arguments) {
    return runScript(Child.PYTHON, "pot_marginals.py", clouds, arguments);
  }

  private static Result run(
      String python, CloudPair clouds, String method, double epsilon, double tolerance) {
    List<String> words =
        runScript(python, "pot_peer.py", clouds, method, "" + epsilon, "" + tolerance);
    return new Result(Double.parseDouble(words.get(0)), Double.parseDouble(words.get(1)));
  }

  private static List<String> runScript(
      String python, String name, CloudPair clouds, String... arguments) {
    try (InputStream program = Objects.requireNonNull(PotPeer.class.getResourceAsStream(name))) {
      Path file = Files.createTempFile("sinkslot-clouds", ".bin");
      try {
        clouds.write(file);
        String text = new String(program.readAllBytes(), StandardCharsets.UTF_8);
        List<String> command = new ArrayList<>(List.of(python, "-c", text, file.toString()));
        command.addAll(List.of(arguments));
        return List.of(Child.run(command).split(" ", -1));
      } catch (IllegalStateException e) {
        throw new IllegalArgumentException(
            "POT did not run; install python3-pot, or set SINKSLOT_PYTHON to a Python that has it",
            e);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
