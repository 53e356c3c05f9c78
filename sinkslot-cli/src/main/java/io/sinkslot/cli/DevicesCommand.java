package io.sinkslot.cli;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: device). */
@Command(name = "devices")
public final class DevicesCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
