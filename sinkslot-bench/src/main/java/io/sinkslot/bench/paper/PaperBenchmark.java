package io.sinkslot.bench.paper;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: baselines). */
@Command(name = "paper")
public final class PaperBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
