package io.sinkslot.bench.measure;

import io.sinkslot.PointCloud;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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
    return run(source, target, "exact", 0, 0);
  }

  /** Runs its dense Sinkhorn until the L1 marginal error is within the tolerance. */
  public static Result sinkhorn(
      PointCloud source, PointCloud target, double epsilon, double tolerance) {
    return run(source, target, "sinkhorn", epsilon, tolerance);
  }

  private static Result run(
      PointCloud source, PointCloud target, String method, double epsilon, double tolerance) {
    try (InputStream program =
        Objects.requireNonNull(PotPeer.class.getResourceAsStream("pot_peer.py"))) {
      Path file = Files.createTempFile("sinkslot-clouds", ".bin");
      try {
        write(file, source, target);
        List<String> words =
            List.of(
                Child.python(
                        new String(program.readAllBytes(), StandardCharsets.UTF_8),
                        file.toString(),
                        method,
                        Double.toString(epsilon),
                        Double.toString(tolerance))
                    .split(" ", -1));
        return new Result(Double.parseDouble(words.get(0)), Double.parseDouble(words.get(1)));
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

  private static void write(Path file, PointCloud source, PointCloud target) throws IOException {
    double[] shape = {source.size(), target.size(), source.dimension()};
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (double[] values :
          List.of(
              shape,
              source.coordinates(),
              target.coordinates(),
              source.weights(),
              target.weights())) {
        for (double value : values) {
          out.writeDouble(value);
        }
      }
    }
  }
}
