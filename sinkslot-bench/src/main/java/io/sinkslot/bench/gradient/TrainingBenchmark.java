package io.sinkslot.bench.gradient;

import picocli.CommandLine.Command;

/** Starts the benchmark that lives in sinkslot-djl-demo, so that the others need no DJL. */
@Command(name = "training", description = "The DJL loss against plain solves and gradients.")
public final class TrainingBenchmark implements Runnable {
  @Override
  public void run() {
    try {
      Class.forName("io.sinkslot.djl.demo.LossTimes")
          .asSubclass(Runnable.class)
          .getConstructor()
          .newInstance()
          .run();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "sinkslot-djl-demo did not start; run ./sinkslot bench training", e);
    }
  }
}
