package io.sinkslot.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: device). */
@Command(name = "compare")
public final class CompareCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
