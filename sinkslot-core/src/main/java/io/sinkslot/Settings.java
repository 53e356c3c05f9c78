package io.sinkslot;

import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a solver can be told, as one immutable value. The solvers' own {@code with...}
 * methods state each contract and are the usual way in; this class serves to give several solvers
 * the same settings, and to read those that a result used. A solver ignores what its method has no
 * use for: the certified and exact solvers read no ε, tolerance, norm, plain, precision, warm
 * start, slices, sampling or directions; the dense ones and Spar-Sink none of the last three; and
 * sliced transport only those three of that list. A value out of range is an {@link
 * IllegalArgumentException}.
 */
public final class Settings implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Settings DEFAULTS = new Settings(new Values());

  /** Written only before a {@link Settings} takes it. */
  private static final class Values implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;

    Cost cost = Cost.euclidean();
    @Nullable Double power;
    Marginals marginals = Marginals.balanced();
    int threads;
    String backend = "cpu";
    int device;
    long seed;
    int maxIterations = 10_000;
    transient Consumer<Progress> progress = report -> {};
    transient BooleanSupplier cancellation = () -> false;
    @Nullable Double epsilon;
    double tolerance = 1e-3;
    Norm norm = Norm.L1;
    boolean plain;
    @Nullable Precision precision;
    transient @Nullable Potentials warmStart;
    int slices = 64;
    Sampling sampling = Sampling.UNIFORM;
    @Nullable Directions directions;

    /** The listeners and the warm start do not travel. */
    private Object readResolve() {
      progress = DEFAULTS.progress();
      cancellation = DEFAULTS.cancellation();
      return this;
    }

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException e) {
        throw new AssertionError(e);
      }
    }
  }

  private final Values values;

  private Settings(Values values) {
    this.values = values;
  }

  /** Returns the defaults. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  private Settings change(Consumer<Values> edit) {
    Values copy = values.copy();
    edit.accept(copy);
    return new Settings(copy);
  }

  private static void require(boolean valid, String rule, Object value) {
    if (!valid) {
      throw new IllegalArgumentException(rule + ", not " + value);
    }
  }

  /** Returns the exponent p of the cost. */
  public double power() {
    return values.cost.power();
  }

  /** See {@link Solver#withPower}. */
  public Settings withPower(double power) {
    Cost raised = values.cost.withPower(power);
    return change(
        v -> {
          v.cost = raised;
          v.power = power;
        });
  }

  /** Returns the cost, to the power that is set. */
  public Cost cost() {
    return values.cost;
  }

  /** See {@link Solver#withCost}. */
  public Settings withCost(Cost cost) {
    Cost raised = cost.withPower(values.power == null ? cost.power() : values.power);
    return change(v -> v.cost = raised);
  }

  /** Returns the marginals. */
  public Marginals marginals() {
    return values.marginals;
  }

  /** See {@link Solver#withMarginals}. */
  public Settings withMarginals(Marginals marginals) {
    Objects.requireNonNull(marginals, "marginals");
    return change(v -> v.marginals = marginals);
  }

  /** Returns the number of threads. */
  public int threads() {
    return values.threads > 0 ? values.threads : Runtime.getRuntime().availableProcessors();
  }

  /** See {@link Solver#withThreads}. */
  public Settings withThreads(int threads) {
    require(threads >= 1, "the number of threads must be at least 1", threads);
    return change(v -> v.threads = threads);
  }

  /** Returns the name of the back end. */
  public String backend() {
    return values.backend;
  }

  /** See {@link Solver#withBackend}. */
  public Settings withBackend(String backend) {
    require(!backend.isBlank(), "the back end needs a name", backend);
    return change(v -> v.backend = backend);
  }

  /** Returns the number of the device within its back end. */
  public int device() {
    return values.device;
  }

  /** See {@link Solver#withDevice}. */
  public Settings withDevice(int device) {
    require(device >= 0, "the device number must be 0 or more", device);
    return change(v -> v.device = device);
  }

  /** Returns the seed. */
  public long seed() {
    return values.seed;
  }

  /** See {@link Solver#withSeed}. */
  public Settings withSeed(long seed) {
    return change(v -> v.seed = seed);
  }

  /** Returns the iteration limit. */
  public int maxIterations() {
    return values.maxIterations;
  }

  /** See {@link Solver#withMaxIterations}. */
  public Settings withMaxIterations(int maxIterations) {
    require(maxIterations >= 1, "the iteration limit must be at least 1", maxIterations);
    return change(v -> v.maxIterations = maxIterations);
  }

  /** Returns the listener for progress. */
  public Consumer<Progress> progress() {
    return values.progress;
  }

  /** See {@link Solver#withProgress}. */
  public Settings withProgress(Consumer<Progress> progress) {
    Objects.requireNonNull(progress, "progress");
    return change(v -> v.progress = progress);
  }

  /** Returns the test for cancellation. */
  public BooleanSupplier cancellation() {
    return values.cancellation;
  }

  /** See {@link Solver#withCancellation}. */
  public Settings withCancellation(BooleanSupplier cancellation) {
    Objects.requireNonNull(cancellation, "cancellation");
    return change(v -> v.cancellation = cancellation);
  }

  /** Returns ε, or nothing if it is left to the data. */
  public OptionalDouble epsilon() {
    return values.epsilon == null ? OptionalDouble.empty() : OptionalDouble.of(values.epsilon);
  }

  /** See {@link EntropicSolver#withEpsilon}. */
  public Settings withEpsilon(double epsilon) {
    require(
        epsilon > 0 && Double.isFinite(epsilon), "epsilon must be positive and finite", epsilon);
    return change(v -> v.epsilon = epsilon);
  }

  /** Returns the marginal error at which a solve stops. */
  public double tolerance() {
    return values.tolerance;
  }

  /** See {@link EntropicSolver#withTolerance}. */
  public Settings withTolerance(double tolerance) {
    require(
        tolerance > 0 && Double.isFinite(tolerance),
        "the tolerance must be positive and finite",
        tolerance);
    return change(v -> v.tolerance = tolerance);
  }

  /** Returns the norm of the tolerance. */
  public Norm norm() {
    return values.norm;
  }

  /** See {@link EntropicSolver#withNorm}. */
  public Settings withNorm(Norm norm) {
    Objects.requireNonNull(norm, "norm");
    return change(v -> v.norm = norm);
  }

  /** Returns whether acceleration is off. */
  public boolean plain() {
    return values.plain;
  }

  /** See {@link EntropicSolver#withPlain}. */
  public Settings withPlain(boolean plain) {
    return change(v -> v.plain = plain);
  }

  /** Returns the precision, or nothing if it is left to the problem. */
  public Optional<Precision> precision() {
    return Optional.ofNullable(values.precision);
  }

  /** See {@link EntropicSolver#withPrecision}. */
  public Settings withPrecision(Precision precision) {
    Objects.requireNonNull(precision, "precision");
    return change(v -> v.precision = precision);
  }

  /** Returns the potentials to start from, if any. */
  public Optional<Potentials> warmStart() {
    return Optional.ofNullable(values.warmStart);
  }

  /** See {@link EntropicSolver#withWarmStart}. */
  public Settings withWarmStart(Potentials warmStart) {
    Objects.requireNonNull(warmStart, "warmStart");
    return change(v -> v.warmStart = warmStart);
  }

  /** Returns the number of slices. */
  public int slices() {
    return values.slices;
  }

  /** See {@link SinkSlot#withSlices}. */
  public Settings withSlices(int slices) {
    require(slices >= 1, "the number of slices must be at least 1", slices);
    return change(
        v -> {
          v.slices = slices;
          v.directions = null;
        });
  }

  /** Returns how directions are drawn. */
  public Sampling sampling() {
    return values.sampling;
  }

  /** See {@link SinkSlot#withSampling}. */
  public Settings withSampling(Sampling sampling) {
    Objects.requireNonNull(sampling, "sampling");
    return change(v -> v.sampling = sampling);
  }

  /** Returns the directions, or nothing if they are yet to be drawn. */
  public Optional<Directions> directions() {
    return Optional.ofNullable(values.directions);
  }

  /** See {@link SinkSlot#withDirections}. */
  public Settings withDirections(Directions directions) {
    Objects.requireNonNull(directions, "directions");
    return change(
        v -> {
          v.directions = directions;
          v.slices = directions.count();
        });
  }

  /**
   * Returns these settings as a result keeps them: with no listener, cancellation or warm start.
   */
  public Settings detached() {
    return change(
        v -> {
          v.progress = DEFAULTS.progress();
          v.cancellation = DEFAULTS.cancellation();
          v.warmStart = null;
        });
  }

  /** Returns these settings with no warm start. */
  public Settings withoutWarmStart() {
    return change(v -> v.warmStart = null);
  }

  /**
   * Returns the directions for clouds of this dimension: those supplied, or those of the seed.
   *
   * @throws IllegalArgumentException if the supplied ones have another dimension
   */
  public Directions directionsFor(int dimension) {
    Directions supplied = values.directions;
    if (supplied == null) {
      return Directions.draw(values.slices, dimension, values.seed, values.sampling);
    }
    if (supplied.dimension() != dimension) {
      throw new IllegalArgumentException(
          "the directions have dimension "
              + supplied.dimension()
              + ", the clouds have "
              + dimension);
    }
    return supplied;
  }
}
