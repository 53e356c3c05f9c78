package io.sinkslot.cli;

import io.sinkslot.BackendException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import picocli.CommandLine;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns every failure into one message and an exit status. */
final class Failures implements IParameterExceptionHandler, IExecutionExceptionHandler {
  @Override
  public int handleParseException(ParameterException problem, String[] arguments) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    err.println("sinkslot: " + problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return Main.BAD_INPUT;
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    return report(failure, command.getErr());
  }

  /** Says what went wrong in a command, and returns the exit status. */
  static int report(Exception failure, PrintWriter err) {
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
      return Main.FAILED;
    }
    return Main.BAD_INPUT;
  }
}
