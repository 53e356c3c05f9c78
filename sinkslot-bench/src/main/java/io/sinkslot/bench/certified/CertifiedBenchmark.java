package io.sinkslot.bench.certified;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: certified). */
@Command(name = "certified")
public final class CertifiedBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
