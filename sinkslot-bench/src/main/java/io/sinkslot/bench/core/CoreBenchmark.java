package io.sinkslot.bench.core;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: lead). */
@Command(name = "core")
public final class CoreBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
