package io.sinkslot.spark;

import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.pairwise.Pairwise;
import java.io.Serializable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Those settings of a solver that shape its results, in a form that can travel to executors. */
final class ShippedSolver implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Double gap;
  private final double power;
  private final String backend;
  private final int device;
  private final long seed;
  private final int maxIterations;
  private final double tolerance;
  private final Norm norm;
  private final boolean plain;
  private final @Nullable Double epsilon;
  private final @Nullable Precision precision;
  private final @Nullable Directions directions;

  /** Takes a certified solver, or SinkSLOT with its directions and ε present. */
  ShippedSolver(Solver<?> solver) {
    Settings settings = solver.settings();
    gap = solver instanceof CertifiedSolver certified ? certified.gap() : null;
    power = settings.power();
    backend = settings.backend();
    device = settings.device();
    seed = settings.seed();
    maxIterations = settings.maxIterations();
    tolerance = settings.tolerance();
    norm = settings.norm();
    plain = settings.plain();
    epsilon = settings.epsilon().isPresent() ? settings.epsilon().getAsDouble() : null;
    precision = settings.precision().orElse(null);
    directions = settings.directions().orElse(null);
  }

  Pairwise pairwise(int threads, BooleanSupplier cancellation) {
    Settings settings =
        Settings.defaults()
            .withThreads(threads)
            .withCancellation(cancellation)
            .withPower(power)
            .withBackend(backend)
            .withDevice(device)
            .withSeed(seed)
            .withMaxIterations(maxIterations)
            .withTolerance(tolerance)
            .withNorm(norm)
            .withPlain(plain);
    settings = epsilon == null ? settings : settings.withEpsilon(epsilon);
    settings = precision == null ? settings : settings.withPrecision(precision);
    settings = directions == null ? settings : settings.withDirections(directions);
    return gap == null
        ? Pairwise.of(SinkSlot.defaults().withSettings(settings))
        : Pairwise.of(CertifiedSolver.defaults().withSettings(settings).withGap(gap));
  }
}
