package io.sinkslot.cli;

import io.sinkslot.BackendException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, which turns every failure into one message and an exit status. */
@Command(
    name = "sinkslot",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Optimal transport between point clouds. Start with: sinkslot demo",
    footer = {
      "",
      "Exit status: 0 done; 2 bad usage or input, an absent back end, or a job that cannot fit;",
      "3 not converged (the result is still printed and written); 1 anything else."
    },
    subcommands = {
      DistanceCommand.class,
      SolveCommand.class,
      DemoCommand.class,
      GenerateCommand.class,
      FlowCommand.class,
      PairwiseCommand.class,
      DevicesCommand.class,
      CompareCommand.class,
      GenerateCompletion.class
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    int status;
    try {
      status = commandLine().execute(arguments);
    } catch (OutOfMemoryError e) {
      // Jobs are refused by estimate beforehand; this is for an estimate that fell short.
      System.err.println(
          "sinkslot: the job does not fit in a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB; use fewer slices or points, or raise the limit (JAVA_OPTS=-Xmx...)");
      status = BAD_INPUT;
    }
    System.exit(status);
  }

  /** Returns the command; tests give it writers of their own. */
  static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, arguments) -> reportUsage(problem))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> report(failure, command.getErr()));
  }

  private static int reportUsage(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("sinkslot: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception failure, PrintWriter err) {
    Exception cause =
        failure instanceof UncheckedIOException wrapper ? wrapper.getCause() : failure;
    if (cause instanceof NoSuchFileException missing) {
      err.println("sinkslot: " + missing.getFile() + ": no such file or directory");
    } else if (cause instanceof AccessDeniedException denied) {
      err.println("sinkslot: " + denied.getFile() + ": permission denied");
    } else if (cause instanceof IllegalArgumentException
        || cause instanceof BackendException
        || cause instanceof IOException) {
      err.println("sinkslot: " + cause.getMessage());
    } else {
      err.println("sinkslot: an unexpected failure:");
      failure.printStackTrace(err);
      return FAILED;
    }
    return BAD_INPUT;
  }

  /** Reads the version from the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"sinkslot " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
