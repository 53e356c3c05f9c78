package io.sinkslot.baseline;

import io.sinkslot.Convergence;
import io.sinkslot.EntropicSolver;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.cpu.CpuBackend;
import io.sinkslot.cpu.SparseSinkhorn;
import io.sinkslot.dense.GibbsPlan;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sampled.PairSample;
import io.sinkslot.sinkhorn.AutomaticSettings;
import io.sinkslot.sinkhorn.Monitor;
import io.sinkslot.sinkhorn.SinkhornLoop;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Spar-Sink: entropic transport on a random sample of the pairs. Each is kept with probability q_ij
 * = min(1, s·p_ij), where p_ij ∝ √(a_i·b_j), and the objective is the least ⟨C,P⟩ + ε·KL(P | Q) for
 * Q_ij = a_i·b_j/q_ij on the sample. It runs on SinkSLOT's sparse solver, on the CPU only.
 *
 * <p>A sample may admit no plan with the right marginals. The result is then not converged, and has
 * its true marginal error. Points that no pair touches are left out of the plan, with a warning.
 */
public final class SparSink extends EntropicSolver<SparSink> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "spar-sink";
  private static final String REMEDY = "use fewer samples";

  /** The budget s, or 0 to follow the clouds. */
  private final long samples;

  private SparSink(Settings settings, long samples) {
    super(settings);
    this.samples = samples;
  }

  /** Returns the solver with default settings. */
  public static SparSink defaults() {
    return new SparSink(Settings.defaults(), 0);
  }

  @Override
  public SparSink withSettings(Settings settings) {
    return new SparSink(settings, samples);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings()
        .scaling(settings())
        .with("samples", samples > 0 ? samples : "auto")
        .toMap();
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize, int dimension) {
    long pairs = Math.min(budget(sourceSize, targetSize), (long) sourceSize * targetSize);
    Precision precision = settings().precision().orElse(Precision.FLOAT64);
    return super.pairBytes(sourceSize, targetSize, dimension)
        + Math.min(pairs, 1L << 50) * SparseSinkhorn.bytesPerEntry(precision, settings().plain());
  }

  /**
   * Sets the budget s, a bound on the expected number of pairs. With n points in the larger cloud,
   * the default is n·ln⁴(n)/100, and at least 64·n.
   */
  public SparSink withSamples(long samples) {
    if (samples < 1) {
      throw new IllegalArgumentException("the samples must be at least 1, not " + samples);
    }
    return new SparSink(settings(), samples);
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    CpuBackend.require(settings(), NAME);
    Problem whole = Problem.of(source, target, settings().power());
    Settings used = AutomaticSettings.resolve(whole, Answer.unsliced(settings()));
    Precision precision = used.precision().orElseThrow();
    long budget = budget(whole.source().size(), whole.target().size());
    long expected = Math.min(budget, (long) whole.source().size() * whole.target().size());
    HeapBudget.require(
        Math.min(expected, 1L << 50) * SparseSinkhorn.bytesPerEntry(precision, used.plain()),
        "a sample of " + expected + " pairs",
        REMEDY);
    new Monitor(used).report("sampling", 0);
    try (Workers workers = new Workers(used.threads())) {
      PairSample.Covered sample = new PairSample(whole, budget, used.seed(), workers).covered();
      Problem problem = sample.problem();
      SparseSinkhorn sinkhorn =
          new SparseSinkhorn(sample.prior(), problem, precision, used.plain(), workers);
      long entries = sinkhorn.summary().entries();
      // Where all costs vanish the loop would take the prior for the plan, but this one is none.
      PriorSummary prior =
          new PriorSummary(entries, sinkhorn.summary().cost(), Double.POSITIVE_INFINITY);
      Answer.Figures figures =
          DenseAnswer.figures(problem, SinkhornLoop.solve(sinkhorn, problem, used, prior));
      Supplier<PlanRows> rows = sinkhorn.detach()::plan;
      Supplier<Plan> plan = () -> SparseMatrices.plan(rows.get(), entries, problem, REMEDY);
      if (sample.missedPoints() > 0) {
        LoggerFactory.getLogger(SparSink.class)
            .warn(
                "Spar-Sink's sample is infeasible: {} points have no pair. Raise the samples.",
                sample.missedPoints());
        figures = measuredAgainst(source, target, plan.get(), figures);
      }
      return new Sampled(source, target, used.withoutWarmStart(), figures, entries, plan);
    }
  }

  private long budget(int sourceSize, int targetSize) {
    int points = Math.max(sourceSize, targetSize);
    double perPoint = Math.max(64, StrictMath.pow(StrictMath.log(points), 4) / 100);
    return samples > 0 ? samples : Math.round(points * perPoint);
  }

  /** The solve saw only the points of the sample; the report is of all. */
  private Answer.Figures measuredAgainst(
      PointCloud source, PointCloud target, Plan plan, Answer.Figures figures) {
    double[] rowSums = new double[plan.rows()];
    double[] columnSums = new double[plan.columns()];
    plan.forEach(
        (row, column, mass) -> {
          rowSums[row] += mass;
          columnSums[column] += mass;
        });
    MarginalError error =
        GibbsPlan.error(rowSums, source.weights())
            .plus(GibbsPlan.error(columnSums, target.weights()));
    Convergence convergence =
        new Convergence(
            error.in(settings().norm()) <= settings().tolerance(),
            figures.convergence().iterations(),
            error.total(),
            error.largest());
    return new Answer.Figures(
        figures.objective(), figures.cost(), convergence, figures.potentials());
  }

  private static final class Sampled extends Answer {
    private final long entries;
    private final Supplier<Plan> plan;

    Sampled(
        PointCloud source,
        PointCloud target,
        Settings settings,
        Figures figures,
        long entries,
        Supplier<Plan> plan) {
      super(NAME, source, target, settings, figures);
      this.entries = entries;
      this.plan = plan;
    }

    @Override
    public long entries() {
      return entries;
    }

    @Override
    Plan derivePlan() {
      return plan.get();
    }
  }
}
