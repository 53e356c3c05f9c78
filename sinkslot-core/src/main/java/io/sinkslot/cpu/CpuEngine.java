package io.sinkslot.cpu;

import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.Mixable;
import io.sinkslot.slice.SlicedPrior;
import io.sinkslot.sparse.BlockedRows;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins the CPU's stages into an engine, and times them. */
final class CpuEngine implements Engine, Mixable {
  private final Workers workers;
  private final SlicedPrior slicer;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();
  private @Nullable SparseSinkhorn sinkhorn;

  CpuEngine(int threads) {
    workers = new Workers(threads);
    slicer = new SlicedPrior(workers);
  }

  @Override
  public PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress) {
    sinkhorn = null;
    Precision precision = settings.precision().orElseThrow();
    int bytesPerEntry = SparseSinkhorn.bytesPerEntry(precision, settings.plain());
    BlockedRows prior =
        timed(
            "slices",
            () ->
                slicer.build(
                    problem, settings.directions().orElseThrow(), bytesPerEntry, progress));
    sinkhorn =
        timed(
            "costs",
            () -> new SparseSinkhorn(prior, problem, precision, settings.plain(), workers));
    return sinkhorn.summary();
  }

  private <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    stageSeconds.merge(stage, (double) (System.nanoTime() - start) * 1e-9, Double::sum);
    return result;
  }

  private SparseSinkhorn loaded() {
    if (sinkhorn == null) {
      throw new IllegalStateException("no problem is loaded");
    }
    return sinkhorn;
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
  public double[] sourcePotential() {
    return loaded().sourcePotential();
  }

  @Override
  public double[] targetPotential() {
    return loaded().targetPotential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    return timed("sinkhorn", () -> loaded().iterate(count, relaxation));
  }

  @Override
  public void iterate(float[] surplus) {
    timed(
        "sinkhorn",
        () -> {
          loaded().iterate(surplus);
          return surplus;
        });
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    loaded().shift(shift, from, to);
  }

  @Override
  public Workers workers() {
    return workers;
  }

  @Override
  public Evaluation evaluate() {
    return timed("reductions", () -> loaded().evaluate());
  }

  @Override
  public PlanRows plan() {
    return loaded().detach().plan();
  }

  @Override
  public Optional<PlanReader> detach() {
    return Optional.of(loaded().detach());
  }

  @Override
  public double[] sourceGradient() {
    return loaded().sourceGradient();
  }

  @Override
  public double[] barycentricMap() {
    return loaded().barycentricMap();
  }

  @Override
  public Profile profile() {
    return new Profile(stageSeconds, 0, 0, 0, 0, 0);
  }

  @Override
  public void close() {
    sinkhorn = null;
    workers.close();
  }
}
