package io.sinkslot.cli;

import io.sinkslot.Marginals;
import io.sinkslot.align.Aligner;
import io.sinkslot.align.GromovAligner;
import io.sinkslot.align.RigidAligner;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose an aligner, and name the features that it is to match. */
final class AlignOptions {
  enum By {
    RIGID,
    GROMOV
  }

  @Option(
      names = "--by",
      required = true,
      paramLabel = "rigid|gromov",
      description =
          "Find a rotation and a shift, or the plan that keeps distances best, in any dimensions.")
  private By by = By.RIGID;

  @Option(names = "--reflections", description = "Let a rigid motion mirror the source too.")
  private boolean reflections;

  @Mixin private MarginalOptions marginals = new MarginalOptions();

  @Option(
      names = "--source-features",
      paramLabel = "FILE",
      description = "One row a source point, such as its colour or genes, to be matched too.")
  private @Nullable Path sourceFeatures;

  @Option(names = "--target-features", paramLabel = "FILE", description = "One row a target point.")
  private @Nullable Path targetFeatures;

  @Option(
      names = "--feature-columns",
      paramLabel = "NAME",
      split = ",",
      description = "The features' columns (default: all that hold numbers).")
  private @Nullable List<String> featureColumns;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "The geometry's share of the objective, beside the features' (default: 0.5).")
  private @Nullable Double alpha;

  @Option(
      names = "--starts",
      paramLabel = "K",
      description = "Poses to try (default: from 32 to 512, by the problem).")
  private @Nullable Integer starts;

  @Option(
      names = "--gap",
      paramLabel = "G",
      description = "What each solve on the whole clouds proves (default: 0.005).")
  private @Nullable Double gap;

  @Option(
      names = "--max-iterations",
      paramLabel = "K",
      description = "Give up after so many steps on the whole clouds (default: 200).")
  private @Nullable Integer maxIterations;

  @Option(names = "--seed", paramLabel = "S", description = "Seed of the starts (default: 0).")
  private long seed;

  @Option(
      names = "--threads",
      paramLabel = "T",
      description = "CPU threads (default: all cores). The result does not depend on it.")
  private @Nullable Integer threads;

  /** Returns the aligner, after refusing options that do not go together. */
  Aligner<?, ?> aligner() {
    if (features().size() == 1) {
      throw new IllegalArgumentException("give both --source-features and --target-features");
    }
    if (features().isEmpty() && (alpha != null || featureColumns != null)) {
      throw new IllegalArgumentException(
          (alpha != null ? "--alpha" : "--feature-columns")
              + " needs --source-features and --target-features");
    }
    Aligner<?, ?> aligner = method().withSeed(seed);
    aligner = alpha == null ? aligner : aligner.withAlpha(alpha);
    aligner = starts == null ? aligner : aligner.withStarts(starts);
    aligner = gap == null ? aligner : aligner.withGap(gap);
    aligner = maxIterations == null ? aligner : aligner.withMaxIterations(maxIterations);
    return threads == null ? aligner : aligner.withThreads(threads);
  }

  private Aligner<?, ?> method() {
    Marginals chosen = marginals.marginals();
    if (by == By.RIGID) {
      return RigidAligner.defaults().withReflections(reflections).withMarginals(chosen);
    }
    if (!chosen.equals(Marginals.balanced())) {
      throw new IllegalArgumentException(
          "--by gromov moves all of the normalised weights, and cannot be "
              + chosen
              + "; --by rigid can");
    }
    // A mirror image always matches here, so --reflections asks for nothing more.
    return GromovAligner.defaults();
  }

  String methodName() {
    return by.name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the clouds' columns stand for the same things. */
  boolean sharesSpace() {
    return by == By.RIGID;
  }

  long seed() {
    return seed;
  }

  /** Returns the files of features that were named, the source's first. */
  List<Path> features() {
    return Stream.of(sourceFeatures, targetFeatures).filter(Objects::nonNull).toList();
  }

  List<String> featureColumns() {
    return featureColumns == null ? List.of() : featureColumns;
  }
}
