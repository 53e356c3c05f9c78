package io.sinkslot.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete.GenerateCompletion;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The entry point. */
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
    })
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private static final String LOGGER = "org.slf4j.simpleLogger.";

  /** The most used come first, since looking a name up loads the classes before it. */
  private static final List<Class<?>> COMMANDS =
      List.of(
          DistanceCommand.class,
          SolveCommand.class,
          DemoCommand.class,
          GenerateCommand.class,
          FlowCommand.class,
          TransferCommand.class,
          AlignCommand.class,
          PairwiseCommand.class,
          DevicesCommand.class,
          CompareCommand.class,
          GenerateCompletion.class);

  private Main() {}

  /** Runs the command and exits with its status. */
  public static void main(String[] arguments) {
    configureLibraries();
    WarmUp.startFor(List.of(arguments));
    int status;
    try {
      status = run(arguments, writer(System.out, "stdout"), writer(System.err, "stderr"));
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

  /** Naming the logger spares a search of every jar, and no option takes a date or a database. */
  static void configureLibraries() {
    System.setProperty("slf4j.provider", "org.slf4j.simple.SimpleServiceProvider");
    // Two threads may start the logger at once, which it would warn of, though nothing is lost.
    System.setProperty("slf4j.internal.verbosity", "error");
    // Not in simplelogger.properties, since another jar brings a file of that name.
    System.setProperty(LOGGER + "defaultLogLevel", System.getProperty("sinkslot.log", "warn"));
    // What matters of jHDF's complaints comes back as a refusal of the file.
    System.setProperty(LOGGER + "log.io.jhdf", "off");
    System.setProperty(LOGGER + "logFile", "System.err");
    System.setProperty(LOGGER + "warnLevelString", "sinkslot:");
    for (String part :
        List.of("showThreadName", "showLogName", "showShortLogName", "showDateTime")) {
      System.setProperty(LOGGER + part, "false");
    }
    System.setProperty("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.setProperty("picocli.disable.closures", "true");
  }

  /** Runs a command line, and returns the exit status. */
  static int run(String[] arguments, PrintWriter out, PrintWriter err) {
    SolveCommand command =
        switch (arguments.length == 0 ? "" : arguments[0]) {
          case "solve" -> new SolveCommand();
          case "distance" -> new DistanceCommand();
          default -> null;
        };
    if (command == null || !command.takePlain(arguments, out, err)) {
      return commandLine(arguments).setOut(out).setErr(err).execute(arguments);
    }
    try {
      return command.call();
    } catch (IOException | RuntimeException failure) {
      return Failures.report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Writes in the console's own code page where the JVM names one, as on Windows. */
  static PrintWriter writer(OutputStream stream, String name) {
    Charset charset = Charset.defaultCharset();
    String console = System.getProperty("sun." + name + ".encoding");
    if (console != null) {
      String known = console.equalsIgnoreCase("cp65001") ? "UTF-8" : console;
      charset = Charset.isSupported(known) ? Charset.forName(known) : charset;
    }
    return new PrintWriter(stream, true, charset);
  }

  /** Returns picocli's command that can run these arguments. */
  static CommandLine commandLine(String... arguments) {
    CommandLine root = new CommandLine(new Main());
    for (Class<?> command : neededFor(arguments)) {
      root.addSubcommand(command);
    }
    return root.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setInterpolateVariables(mayShowHelp(arguments))
        .setParameterExceptionHandler(new Failures())
        .setExecutionExceptionHandler(new Failures());
  }

  /** Reading a command's options takes longer than a small solve, so the others are left out. */
  private static List<Class<?>> neededFor(String[] arguments) {
    for (Class<?> command : COMMANDS) {
      if (arguments.length > 0
          && command != GenerateCompletion.class
          && command.getAnnotation(Command.class).name().equals(arguments[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  /** Only help has variables, and picocli would search each name for them at each use. */
  private static boolean mayShowHelp(String[] arguments) {
    for (String word : arguments) {
      if (word.startsWith("--help") || word.startsWith("-h") || word.startsWith("-V")) {
        return true;
      }
    }
    return arguments.length == 0;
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
