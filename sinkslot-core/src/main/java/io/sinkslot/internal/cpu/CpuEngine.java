package io.sinkslot.internal.cpu;

import io.sinkslot.Directions;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.AllPairs;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import io.sinkslot.backend.SliceAverages;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.dense.DenseIterates;
import io.sinkslot.internal.cpu.iteration.AndersonMixing;
import io.sinkslot.internal.cpu.iteration.Kernel;
import io.sinkslot.internal.cpu.pricing.Pricer;
import io.sinkslot.internal.cpu.slice.SliceMeans;
import io.sinkslot.internal.cpu.slice.SlicedPrior;
import io.sinkslot.internal.cpu.sparse.SparseSinkhorn;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.internal.runtime.Workers;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Joins the CPU's stages into an engine, and times them. */
final class CpuEngine implements Engine {
  private final Workers workers;
  private final SlicedPrior slicer;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();

  /** For each kind of loop that has run, whether it has run on the Vector API. */
  private final Map<String, Boolean> vectorised = new TreeMap<>();

  private @Nullable Kernel kernel;

  CpuEngine(int threads) {
    workers = new Workers(threads);
    slicer = new SlicedPrior(workers);
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.allOf(Ability.class);
  }

  @Override
  public PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress) {
    kernel = null;
    Precision precision = settings.precision().orElseThrow();
    BlockedRows prior =
        slice(problem, settings, PairSizes.inKernel(precision, settings.plain()), progress);
    return hold(() -> SparseSinkhorn.of(prior, problem, precision, settings.plain(), workers));
  }

  @Override
  public PriorSummary loadPairs(GivenPairs pairs, Precision precision, boolean plain) {
    kernel = null;
    int entries = pairs.support().size();
    HeapBudget.require(
        (long) entries * PairSizes.inKernel(precision, plain),
        "a kernel of " + entries + " pairs",
        "use fewer pairs or points");
    return hold(() -> SparseSinkhorn.of(pairs, precision, plain, workers));
  }

  @Override
  public PriorSummary loadAllPairs(
      Problem problem, AllPairs pairs, Settings settings, DoubleConsumer progress) {
    kernel = null;
    BlockedRows sliced =
        pairs.independentShare() < 1
            ? slice(problem, settings, PairSizes.BESIDE_ALL_PAIRS, progress)
            : null;
    Monitor monitor = new Monitor(settings.progress(), settings.cancellation());
    Precision precision = settings.precision().orElseThrow();
    return hold(
        () ->
            new DenseIterates(problem, pairs, sliced, precision, workers, monitor::checkCancelled));
  }

  private BlockedRows slice(
      Problem problem, Settings settings, int bytesPerEntry, DoubleConsumer progress) {
    Directions directions = settings.directions().orElseThrow();
    return timed("slices", () -> slicer.build(problem, directions, bytesPerEntry, progress));
  }

  private PriorSummary hold(Supplier<Kernel> build) {
    kernel = timed("costs", build);
    return kernel.summary();
  }

  @Override
  public Prices price(PriceQuery query, Runnable checkpoint) {
    PairCosts costs =
        PairCosts.of(query.rowPoints(), query.columnPoints(), query.dimension(), query.cost());
    Pricer pricer = Pricer.of(costs, query.perRow(), workers, checkpoint);
    Prices prices =
        timed(
            "pricing",
            () -> pricer.price(query.potentials(), query.perRow(), query.slack(), query.guesses()));
    vectorised.merge("pricing", pricer.isVectorised(), Boolean::logicalOr);
    return prices;
  }

  @Override
  public SliceAverages averageSlices(
      Problem problem, Directions directions, DoubleConsumer progress) {
    return timed("slices", () -> new SliceMeans(problem, directions, workers, progress));
  }

  @Override
  public Optional<Workers> hostThreads() {
    return Optional.of(workers);
  }

  private <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    stageSeconds.merge(stage, (double) (System.nanoTime() - start) * 1e-9, Double::sum);
    return result;
  }

  private <T> T iterating(Supplier<T> work) {
    T result = timed("sinkhorn", work);
    vectorised.put("sinkhorn", loaded().isVectorised());
    return result;
  }

  private Kernel loaded() {
    if (kernel == null) {
      throw new IllegalStateException("no problem is loaded");
    }
    return kernel;
  }

  @Override
  public void setEpsilon(double epsilon) {
    loaded().setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    loaded().setPotentials(source, target);
  }

  @Override
  public void setRules(Rule source, Rule target) {
    loaded().setRules(source, target);
  }

  @Override
  public double[] sourcePotential() {
    return loaded().sourcePotential();
  }

  @Override
  public double[] targetPotential() {
    return loaded().targetPotential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    return iterating(() -> loaded().iterate(count, relaxation));
  }

  @Override
  public Optional<Mixing> mixing() {
    Mixing mixing = new AndersonMixing(loaded(), workers);
    return Optional.of(
        new Mixing() {
          @Override
          public void restart() {
            mixing.restart();
          }

          @Override
          public Advance advance(int most, double goal, Norm norm) {
            return iterating(() -> mixing.advance(most, goal, norm));
          }
        });
  }

  @Override
  public Optional<Precision> precision() {
    return loaded().precision();
  }

  @Override
  public Evaluation evaluate() {
    return timed("reductions", () -> loaded().evaluate());
  }

  @Override
  public Optional<PlanSums> sums() {
    return loaded().sums();
  }

  @Override
  public Optional<PlanReader> detach() {
    return Optional.of(loaded().reader());
  }

  @Override
  public PlanRows plan() {
    return loaded().reader().plan();
  }

  @Override
  public double[] sourceGradient() {
    return loaded().readerOnOwnThreads().sourceGradient();
  }

  @Override
  public double[] barycentricMap() {
    return loaded().readerOnOwnThreads().barycentricMap();
  }

  @Override
  public Profile profile() {
    return new Profile(stageSeconds, 0, 0, 0, 0, 0);
  }

  @Override
  public void close() {
    kernel = null;
    Logger log = LoggerFactory.getLogger(CpuEngine.class);
    if (log.isDebugEnabled() && !vectorised.isEmpty()) {
      log.debug(
          "solved on {} threads; loops: {}",
          workers.started(),
          vectorised.entrySet().stream()
              .map(loop -> loop.getKey() + (loop.getValue() ? " vector" : " scalar"))
              .collect(Collectors.joining(", ")));
    }
    vectorised.clear();
    workers.close();
  }
}
