package io.sinkslot.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: gradient). */
@Command(name = "flow")
public final class FlowCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
