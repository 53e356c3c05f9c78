package io.sinkslot;

import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.internal.policy.pairs.PairBytes;
import java.io.Serializable;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * A method of transport between two clouds, with its settings. Solvers are immutable and safe to
 * share between threads: each {@code with...} method returns a new one, or throws {@link
 * IllegalArgumentException} for a value out of range.
 *
 * <p>A subclass needs only {@link #solve} and {@link #withSettings}. The methods from {@link
 * #methodName} on tell a comparison of many clouds what it can share and save; their defaults are
 * safe. A solver is serializable, so that Spark can ship it, if its own fields are. That form
 * leaves out the listeners and the warm start, and is not for storage.
 *
 * @param <S> the solver's own type
 */
public abstract class Solver<S extends Solver<S>> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Solves pair after pair on one thread, and may keep threads and buffers until it is closed. */
  @FunctionalInterface
  public interface Session extends AutoCloseable {
    /**
     * Gives the bits of {@link Solver#solve} for the original clouds, with these settings in place
     * of the solver's. The back end, the device and the threads must be the same.
     */
    Transport solve(PreparedCloud source, PreparedCloud target, Settings settings);

    /** Returns the shortcuts of the last result, which may use what this session still holds. */
    default Shortcuts shortcuts(Transport last) {
      return last.shortcuts();
    }

    @Override
    default void close() {}
  }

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

  /** Sets the cost. The default is {@link Cost#euclidean()}. A power that was set stays. */
  public final S withCost(Cost cost) {
    return withSettings(settings().withCost(cost));
  }

  /** Sets what the plan's marginals must be. The default is {@link Marginals#balanced()}. */
  public final S withMarginals(Marginals marginals) {
    return withSettings(settings().withMarginals(marginals));
  }

  /**
   * Sets the cost's exponent, p > 0. The default is the cost's own: 2 if it is Euclidean, else 1.
   */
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
   * Chooses {@code cpu} (the default), {@code opencl}, {@code ptx}, {@code cuda} or {@code metal}.
   * If it is absent, or the method cannot run on it, solving throws {@link BackendException}.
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

  /** Returns the name that {@link Transport#method()} gives. The default is the class's name. */
  public String methodName() {
    return getClass().getName();
  }

  /**
   * Returns what shapes this method's results beside the problem, the back end, the seed and the
   * iteration limit, in a fixed order and by the command line's names. What is left to the data has
   * the value {@code "auto"}. A checkpoint stores each value as text and resumes only equal ones,
   * so a subclass with settings of its own should add them. The default lists all that {@link
   * Settings} holds.
   */
  public Map<String, Object> methodSettings() {
    return new MethodSettings().slicing(settings).scaling(settings).toMap();
  }

  /**
   * Returns the settings for every pair of a collection: with no warm start, and with the same
   * directions and ε for all, where {@link #methodSettings} lists them.
   *
   * @param epsilon gives the collection's default ε; it is asked only if that is needed
   * @throws IllegalArgumentException if the sides have different penalties
   */
  public Settings sharedSettings(int dimension, DoubleSupplier epsilon) {
    if (!settings.marginals().equals(settings.marginals().reversed())) {
      throw new IllegalArgumentException(
          "a comparison of many clouds solves each pair once, so it needs the same penalty on both sides");
    }
    Map<String, Object> read = methodSettings();
    Settings shared = settings.withoutWarmStart();
    if (read.containsKey(MethodSettings.EPSILON) && shared.epsilon().isEmpty()) {
      shared = shared.withEpsilon(epsilon.getAsDouble());
    }
    return read.containsKey(MethodSettings.DIRECTIONS)
        ? shared.withDirections(shared.directionsFor(shared.cost().embeddedDimension(dimension)))
        : shared;
  }

  /**
   * Returns a bound on the heap that a solve needs at its peak, which decides how many run side by
   * side. The default is about 2 kB a point.
   */
  public long pairBytes(int sourceSize, int targetSize, int dimension) {
    return PairBytes.linear(sourceSize, targetSize, dimension);
  }

  /**
   * Does once the work on a cloud that each of its solves would do. Threads may share the result.
   */
  public PreparedCloud prepareCloud(PointCloud cloud) {
    return PreparedCloud.of(cloud, settings.cost());
  }

  /** Returns the heap that the result of {@link #prepareCloud} takes. */
  public long preparedBytes(int size, int dimension) {
    return PairBytes.prepared(size, dimension, 0);
  }

  /** Opens a series of solves. The default keeps nothing, and calls {@link #solve}. */
  public Session openSession() {
    return (source, target, used) -> withSettings(used).solve(source.original(), target.original());
  }
}
