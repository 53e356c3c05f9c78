package io.sinkslot.spark;

import io.sinkslot.BackendException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.apache.spark.SparkException;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.Metadata;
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
    footer = "%nExit status: 0 done; 2 bad usage or input; 3 some pairs did not converge; 1 else.")
public final class PairwiseJob implements Callable<Integer> {
  private static final int BAD_INPUT = 2;
  private static final int NOT_CONVERGED = 3;
  private static final int MOST_LISTED = 20;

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
    SparkPairwise pairwise = options.pairwise();
    SparkSession spark = session.get();
    Dataset<Row> pairs = pairwise.solve(spark.read().parquet(input));
    pairs.write().parquet(output);

    // Any further action on the pairs themselves would solve them again.
    Dataset<Row> written = spark.read().schema(pairs.schema()).parquet(output);
    Dataset<Row> unconverged = written.filter(functions.not(written.col("converged")));
    long failures = unconverged.count();
    Metadata metadata = pairs.schema().apply("objective").metadata();
    PrintWriter out = spec.commandLine().getOut();
    out.printf(Locale.ROOT, "pairs       %,d in %s%n", written.count(), output);
    if (metadata.contains("epsilon")) {
      out.println("epsilon     " + metadata.getDouble("epsilon"));
    }
    out.flush();
    if (failures == 0) {
      return 0;
    }
    PrintWriter err = spec.commandLine().getErr();
    err.printf(
        Locale.ROOT,
        "sinkslot: %,d pairs did not converge; the column 'converged' marks them all:%n",
        failures);
    for (Row pair : unconverged.orderBy("first_id", "second_id").takeAsList(MOST_LISTED)) {
      err.println("  " + pair.get(0) + " and " + pair.get(1));
    }
    err.flush();
    return NOT_CONVERGED;
  }
}
