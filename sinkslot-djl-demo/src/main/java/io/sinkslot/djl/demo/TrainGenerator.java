package io.sinkslot.djl.demo;

import ai.djl.Model;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.core.Linear;
import ai.djl.training.DefaultTrainingConfig;
import ai.djl.training.GradientCollector;
import ai.djl.training.Trainer;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.djl.TransportLoss;
import io.sinkslot.io.picture.Picture;
import io.sinkslot.samples.DataSet;
import java.nio.file.Path;
import java.util.Locale;

/** Trains a small network to turn noise into samples of eight Gaussians, and draws them. */
public final class TrainGenerator {
  private static final int STEPS = 1_000;
  private static final int POINTS = 512;
  private static final int JUDGED_POINTS = 2_000;
  private static final int NOISE = 2;

  private TrainGenerator() {}

  /** Takes {@code PICTURE.png BACKEND}. */
  public static void main(String[] words) {
    Engine engine = OfflineEngine.start();
    engine.setRandomSeed(0);
    // Two samples never fill the modes alike. Under the squared cost the surplus pulls hardest, and
    // leaves many more points between the modes than under the power 1.
    TransportLoss loss =
        TransportLoss.of(
            SinkSlot.defaults()
                .withPower(1)
                .withSlices(32)
                .withEpsilon(0.05)
                .withBackend(words[1]));
    Tracker rate =
        Tracker.cosine().setBaseValue(1e-2f).optFinalValue(1e-4f).setMaxUpdates(STEPS).build();
    DefaultTrainingConfig config =
        new DefaultTrainingConfig(loss)
            .optOptimizer(Optimizer.adam().optLearningRateTracker(rate).build());

    try (Model model = Model.newInstance("generator", engine.getEngineName())) {
      model.setBlock(network());
      try (Trainer trainer = model.newTrainer(config)) {
        trainer.initialize(new Shape(POINTS, NOISE));
        PointCloud before = generate(trainer);
        for (int step = 1; step <= STEPS; step++) {
          float value = train(trainer, data(POINTS, step));
          if (step == 1 || step % 200 == 0) {
            System.out.printf(Locale.ROOT, "step %4d: loss %.4f%n", step, value);
          }
        }
        report(before, generate(trainer), Path.of(words[0]));
      }
    }
  }

  private static SequentialBlock network() {
    SequentialBlock network = new SequentialBlock();
    for (int layer = 0; layer < 3; layer++) {
      network.add(Linear.builder().setUnits(64).build()).add(Activation.reluBlock());
    }
    return network.add(Linear.builder().setUnits(2).build());
  }

  /** All arrays of a step descend from its own manager, and close with it. */
  private static float train(Trainer trainer, PointCloud data) {
    try (NDManager arrays = trainer.getManager().newSubManager()) {
      NDList wanted = new NDList(arrays.create(data.points()));
      NDArray value;
      try (GradientCollector collector = trainer.newGradientCollector()) {
        NDList generated =
            trainer.forward(new NDList(arrays.randomNormal(new Shape(POINTS, NOISE))));
        value = trainer.getLoss().evaluate(wanted, generated);
        collector.backward(value);
      }
      trainer.step();
      return (float) value.getDouble();
    }
  }

  private static PointCloud data(int points, long seed) {
    return PointCloud.of(DataSet.EIGHT_GAUSSIANS.target(points, seed).points());
  }

  private static PointCloud generate(Trainer trainer) {
    try (NDManager arrays = trainer.getManager().newSubManager()) {
      NDList noise = new NDList(arrays.randomNormal(new Shape(JUDGED_POINTS, NOISE)));
      return PointCloud.of(
          trainer.evaluate(noise).head().toType(DataType.FLOAT64, false).toDoubleArray(), 2);
    }
  }

  /** The judge is another method, on samples that the training never saw. */
  private static void report(PointCloud before, PointCloud after, Path picture) {
    PointCloud unseen = data(JUDGED_POINTS, -1);
    ExactSolver judge = ExactSolver.defaults();
    System.out.printf(
        Locale.ROOT,
        "exact squared W2 to new data: %.4f before, %.4f after; %.4f for a sample of the data itself%n",
        judge.solve(before, unseen).cost(),
        judge.solve(after, unseen).cost(),
        judge.solve(data(JUDGED_POINTS, -2), unseen).cost());
    Picture.of("generated", after)
        .withCloud("data", unseen)
        .withTitle("A generator after " + STEPS + " steps on the SinkSLOT divergence")
        .write(picture);
    System.out.println("wrote " + picture);
  }
}
