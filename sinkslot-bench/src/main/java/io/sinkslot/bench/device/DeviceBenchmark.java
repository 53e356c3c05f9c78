package io.sinkslot.bench.device;

import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

/** Placeholder (owner: device). */
@Command(name = "device")
public final class DeviceBenchmark implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new UnsupportedOperationException();
  }
}
