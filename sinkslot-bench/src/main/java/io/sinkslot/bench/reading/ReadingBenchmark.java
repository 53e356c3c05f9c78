package io.sinkslot.bench.reading;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: io). */
@Command(name = "reading")
public final class ReadingBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
