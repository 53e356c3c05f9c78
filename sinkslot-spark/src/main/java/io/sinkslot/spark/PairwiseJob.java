package io.sinkslot.spark;

import io.sinkslot.BackendException;
import io.sinkslot.Solver;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.util.CollectionAccumulator;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The entry for {@code spark-submit}: {@link SparkPairwise} from Parquet to Parquet. */
@Command(
    name = "spark-submit sinkslot-spark-job.jar",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Compare every sample with every other.",
    footer =
        "%nExit status: 0 done; 2 bad usage or input, or refused pairs; 3 some pairs did not converge; 1 else.")
public final class PairwiseJob implements Callable<Integer> {
  private static final int BAD_INPUT = 2;
  private static final int NOT_CONVERGED = 3;
  private static final int MOST_LISTED = 20;
  private static final int MOST_REASONS = 3;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "POINTS", description = "Parquet with a row for each point.")
  private String input;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "PAIRS",
      description = "Parquet with a row for each pair. It must not exist yet.")
  private String output;

  @Mixin private JobOptions options;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private final Supplier<SparkSession> session;

  private PairwiseJob(Supplier<SparkSession> session) {
    this.session = session;
  }

  /** Runs the job; {@code --help} lists the arguments. */
  public static void main(String[] arguments) {
    int status = commandLine(() -> SparkSession.builder().getOrCreate()).execute(arguments);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    // Some cluster managers take any call of exit for a failure.
    if (status != 0) {
      System.exit(status);
    }
  }

  /** Returns the command, which asks for its session only once the options are sound. */
  static CommandLine commandLine(Supplier<SparkSession> session) {
    return new CommandLine(new PairwiseJob(session))
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> {
              // Spark wraps the refusal of a task.
              Throwable cause = failure;
              while (cause instanceof SparkException && cause.getCause() != null) {
                cause = cause.getCause();
              }
              if (!(cause instanceof IllegalArgumentException
                  || cause instanceof BackendException
                  || cause instanceof AnalysisException)) {
                throw failure;
              }
              command.getErr().println("sinkslot: " + cause.getMessage());
              return BAD_INPUT;
            });
  }

  @Override
  public Integer call() {
    Solver<?> solver = options.solver();
    SparkPairwise pairwise = options.pairwise(solver);
    JobOptions.unreadBy(solver)
        .filter(spec.commandLine().getParseResult()::hasMatchedOption)
        .forEach(
            option ->
                say(
                    "sinkslot: warning: the method %s does not read %s",
                    solver.methodName(), option));
    SparkSession spark = session.get();
    CollectionAccumulator<String> reasons = spark.sparkContext().collectionAccumulator();
    Dataset<Row> pairs = pairwise.withRefusals(reasons).solve(spark.read().parquet(input));
    if (options.distance()) {
      pairs = pairs.withColumn("distance", functions.pow("cost", 1 / solver.settings().power()));
    }
    pairs.write().parquet(output);
    // Any further action on the pairs themselves would solve them again.
    Dataset<Row> written = spark.read().schema(pairs.schema()).parquet(output);
    return report(written, pairs.schema().apply("objective").metadata(), reasons.value());
  }

  private int report(Dataset<Row> written, Metadata metadata, List<String> reasons) {
    Column objective = written.col("objective");
    PrintWriter out = spec.commandLine().getOut();
    out.printf(Locale.ROOT, "pairs       %,d in %s%n", written.count(), output);
    if (metadata.contains("epsilon")) {
      double epsilon = metadata.getDouble("epsilon");
      out.println("epsilon     " + epsilon);
      long blurred = written.filter(objective.notEqual(0).and(objective.lt(epsilon))).count();
      if (blurred > 0) {
        say(
            "sinkslot: warning: %,d objectives are below epsilon, where this method blurs; use --distance",
            blurred);
      }
    }
    out.flush();
    boolean unconverged =
        list(
            written.filter("not converged and not isnan(objective)"),
            "did not converge; the column 'converged' marks them all");
    if (list(written.filter(objective.isNaN()), "were refused, and have NaN for their objective")) {
      reasons.stream()
          .distinct()
          .limit(MOST_REASONS)
          .forEach(reason -> say("sinkslot: %s", reason));
      return BAD_INPUT;
    }
    return unconverged ? NOT_CONVERGED : 0;
  }

  /** Names the first of these pairs, and returns whether there are any. */
  private boolean list(Dataset<Row> pairs, String fate) {
    long count = pairs.count();
    if (count > 0) {
      say("sinkslot: %,d pairs %s:", count, fate);
      for (Row pair : pairs.orderBy("first_id", "second_id").takeAsList(MOST_LISTED)) {
        say("  %s and %s", pair.get(0), pair.get(1));
      }
    }
    return count > 0;
  }

  private void say(String format, Object... values) {
    spec.commandLine().getErr().printf(Locale.ROOT, format + "%n", values).flush();
  }
}
