package io.sinkslot.bench.gradient;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: gradient). */
@Command(name = "gradient")
public final class GradientBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
