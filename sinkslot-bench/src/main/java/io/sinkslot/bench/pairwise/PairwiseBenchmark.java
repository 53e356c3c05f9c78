package io.sinkslot.bench.pairwise;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: pairwise). */
@Command(name = "pairwise")
public final class PairwiseBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
