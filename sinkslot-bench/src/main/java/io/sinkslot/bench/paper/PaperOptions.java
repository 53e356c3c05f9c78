package io.sinkslot.bench.paper;

import io.sinkslot.Norm;
import io.sinkslot.Settings;
import io.sinkslot.bench.paper.trial.Method;
import io.sinkslot.samples.DataSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The sizes and conditions of the experiments. Where none is given, {@code --quick} chooses. */
final class PaperOptions {
  /** Below this, Spar-Sink's budgets hold next to no pair. */
  private static final int LEAST_POINTS = 100;

  @Option(names = "--quick", description = "Small sizes and short caps: a few minutes in all.")
  private boolean quick;

  @Option(
      names = "--sets",
      split = ",",
      paramLabel = "SET",
      description = "For gap. Default: all five.")
  private @Nullable List<String> sets;

  @Option(
      names = "--scaling-sets",
      split = ",",
      paramLabel = "SET",
      description = "For points. Default: gaussian-3,gaussian-64; quick, the first.")
  private @Nullable List<String> scalingSets;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "METHOD",
      description = "For gap, points and dimensions. Default: ${COMPLETION-CANDIDATES}.")
  private @Nullable List<Method> methods;

  @Option(names = "--points", paramLabel = "N", description = "For gap. Default 10000; quick 1000.")
  private @Nullable Integer points;

  @Option(
      names = "--dense-points",
      paramLabel = "N",
      description = "Another size for dense, srot and POT. Default: --points.")
  private @Nullable Integer densePoints;

  @Option(
      names = "--most-points",
      paramLabel = "N",
      description = "Where the scaling in N ends. Default 1000000; quick 30000.")
  private @Nullable Integer mostPoints;

  @Option(
      names = "--dimension-points",
      paramLabel = "N",
      description = "For the scaling in d. Default: --dense-points.")
  private @Nullable Integer dimensionPoints;

  @Option(
      names = "--most-dimensions",
      paramLabel = "D",
      description = "Where the scaling in d ends. Default 1024.")
  private int mostDimensions = 1024;

  @Option(names = "--flow-points", paramLabel = "N", description = "For flow. Default 1000.")
  private int flowPoints = 1000;

  @Option(
      names = "--flow-images",
      split = ",",
      paramLabel = "FILE",
      description =
          "Two images whose darkness gives the flow's source and target. Default: a blob and a crescent.")
  private List<Path> flowImages = List.of();

  @Option(
      names = "--cap",
      paramLabel = "SECONDS",
      description = "The most for one solve or flow. Default 60; quick 3.")
  private @Nullable Double cap;

  @Option(
      names = "--budget",
      paramLabel = "SECONDS",
      description =
          "The most for one method's sweep of one set, dense aside. Default 180; quick 2.")
  private @Nullable Double budget;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description = "Where SinkSLOT runs; the other methods stay on the CPU. Default cpu.")
  private String backend = "cpu";

  @Option(names = "--device", paramLabel = "N", description = "Of the back end. Default 0.")
  private int device;

  @Option(names = "--threads", paramLabel = "T", description = "Default: all cores.")
  private int threads = Settings.defaults().threads();

  @Option(names = "--seed", paramLabel = "S", description = "Of clouds and directions. Default 0.")
  private long seed;

  @Option(names = "--paper-rule", description = "Stop at a largest marginal error of 1e-6.")
  private boolean paperRule;

  @Option(names = "--plain", description = "No ε-scaling and no acceleration, for every method.")
  private boolean plain;

  /** Refuses bad values before anything is measured. */
  void check() {
    for (int size : List.of(points(), densePoints(), mostPoints(), dimensionPoints(), flowPoints)) {
      if (size < LEAST_POINTS) {
        throw new IllegalArgumentException(
            "a cloud needs at least " + LEAST_POINTS + " points here, not " + size);
      }
    }
    if (!(cap() > 0 && budget() > 0 && Double.isFinite(cap() + budget()) && mostDimensions > 0)) {
      throw new IllegalArgumentException(
          "--cap, --budget and --most-dimensions must be positive and finite");
    }
    sets();
    scalingSets();
    flowShapes();
  }

  List<DataSet> sets() {
    return sets == null ? List.of(DataSet.values()) : named(sets);
  }

  List<DataSet> scalingSets() {
    List<String> usual = quick ? List.of("gaussian-3") : List.of("gaussian-3", "gaussian-64");
    return named(scalingSets == null ? usual : scalingSets);
  }

  private static List<DataSet> named(List<String> labels) {
    return labels.stream().map(DataSet::named).distinct().toList();
  }

  List<Method> methods() {
    return methods == null ? List.of(Method.values()) : methods.stream().distinct().toList();
  }

  int points() {
    return points != null ? points : quick ? 1000 : 10_000;
  }

  int densePoints() {
    return densePoints != null ? densePoints : points();
  }

  int mostPoints() {
    return mostPoints != null ? mostPoints : quick ? 30_000 : 1_000_000;
  }

  int dimensionPoints() {
    return dimensionPoints != null ? dimensionPoints : densePoints();
  }

  int mostDimensions() {
    return mostDimensions;
  }

  FlowShapes flowShapes() {
    return FlowShapes.draw(flowImages, flowPoints, seed);
  }

  double cap() {
    return cap != null ? cap : quick ? 3 : 60;
  }

  double budget() {
    return budget != null ? budget : quick ? 2 : 180;
  }

  Settings settings() {
    Settings settings =
        Settings.defaults()
            .withBackend(backend.toLowerCase(Locale.ROOT))
            .withDevice(device)
            .withThreads(threads)
            .withSeed(seed)
            .withPlain(plain);
    return paperRule ? settings.withNorm(Norm.MAX).withTolerance(1e-6) : settings;
  }
}
