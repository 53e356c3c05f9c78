package io.sinkslot;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A method of transport between two clouds, with its settings. Solvers are immutable and safe to
 * share between threads: each {@code with...} method returns a new one, or throws {@link
 * IllegalArgumentException} for a value out of range.
 *
 * @param <S> the solver's own type
 */
public abstract class Solver<S extends Solver<S>> {
  private final Settings settings;

  /** Creates a solver with these settings. */
  protected Solver(Settings settings) {
    this.settings = settings;
  }

  /**
   * Transports the source onto the target.
   *
   * @throws IllegalArgumentException if the clouds differ in dimension or do not suit the settings
   * @throws JobTooLargeException if the job cannot fit in memory
   * @throws BackendException if the back end is absent or cannot run this method
   * @throws java.util.concurrent.CancellationException if the solve is cancelled
   */
  public abstract Transport solve(PointCloud source, PointCloud target);

  /** Returns the same method with all its shared settings replaced. */
  public abstract S withSettings(Settings settings);

  /** Returns the settings. */
  public final Settings settings() {
    return settings;
  }

  /** Sets the cost to ‖x−y‖^p, for p ≥ 1. The default is 2. */
  public final S withPower(double power) {
    return withSettings(settings().withPower(power));
  }

  /**
   * Sets the number of threads; the default is all cores. Results have the same bits for any
   * number.
   */
  public final S withThreads(int threads) {
    return withSettings(settings().withThreads(threads));
  }

  /**
   * Chooses {@code cpu} (the default), {@code opencl}, {@code ptx} or {@code cuda}. If it is
   * absent, or the method cannot run on it, solving throws {@link BackendException}.
   */
  public final S withBackend(String backend) {
    return withSettings(settings().withBackend(backend));
  }

  /** Chooses among the back end's devices, counting from 0, the default. */
  public final S withDevice(int device) {
    return withSettings(settings().withDevice(device));
  }

  /** Sets the seed of all random choices. The default is 0. */
  public final S withSeed(long seed) {
    return withSettings(settings().withSeed(seed));
  }

  /**
   * Limits the iterations; the default is 10,000. A solve that reaches the limit returns its result
   * as not converged.
   */
  public final S withMaxIterations(int maxIterations) {
    return withSettings(settings().withMaxIterations(maxIterations));
  }

  /** Sets a listener, which the solving thread calls often; it should return quickly. */
  public final S withProgress(Consumer<Progress> progress) {
    return withSettings(settings().withProgress(progress));
  }

  /**
   * Sets a test that the solving thread asks often. Once it is true, or that thread is interrupted,
   * the solve throws {@link java.util.concurrent.CancellationException}.
   */
  public final S withCancellation(BooleanSupplier cancellation) {
    return withSettings(settings().withCancellation(cancellation));
  }
}
