package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.cpu.blocks.LaneBlock;
import io.sinkslot.internal.runtime.Workers;

/** A support in float32, laid out for vector lanes. */
record LaneLayout(int shift, LaneBlock[] lanes) implements KernelLayout {
  static LaneLayout consume(PairTable table, Workers workers, PriorTally tally) {
    LaneBlock[] lanes = new LaneBlock[table.blocks()];
    double[][] room = new double[workers.count()][0];
    workers.run(
        lanes.length,
        (b, worker) -> {
          if (room[worker].length < table.entries(b)) {
            room[worker] = new double[table.entries(b) + table.entries(b) / 4];
          }
          PairTable.Block block = table.take(b, room[worker]);
          tally.add(b, block.prior(), block.costs());
          lanes[b] = LaneBlock.of(block.prior(), block.costs());
        });
    return new LaneLayout(table.stored().shift(), lanes);
  }

  @Override
  public int blocks() {
    return lanes.length;
  }

  @Override
  public void locate(int b, BlockView view) {
    LaneBlock block = lanes[b];
    int[] laneRow = block.laneRow();
    view.reset(b << shift, block.rows(), block.columns(), LaneBlock.LANES, laneRow.length);
    for (int lane = 0; lane < laneRow.length && laneRow[lane] < block.rows(); lane++) {
      view.addRun(laneRow[lane], block.firstSlot(lane), block.laneLength()[lane]);
    }
  }

  @Override
  public void exponents(int b, double[] f, double[] g, double epsilon, BlockView view) {
    LaneBlock block = lanes[b];
    double[] own = new double[LaneBlock.LANES];
    for (int chunk = 0; chunk < block.chunkStart().length - 1; chunk++) {
      potentialsOfChunk(block, chunk, f, view.firstRow, own);
      exponentsOfChunk(block, chunk, own, g, 1 / epsilon, view.masses);
    }
  }

  private static void potentialsOfChunk(
      LaneBlock block, int chunk, double[] f, int firstRow, double[] own) {
    for (int lane = 0; lane < own.length; lane++) {
      own[lane] =
          f[firstRow + Math.min(block.laneRow()[chunk * own.length + lane], block.rows() - 1)];
    }
  }

  private static void exponentsOfChunk(
      LaneBlock block, int chunk, double[] own, double[] g, double inverse, double[] exponents) {
    int[] columns = block.columns();
    float[] costs = block.costs();
    for (int at = block.chunkStart()[chunk], end = block.chunkStart()[chunk + 1]; at < end; at++) {
      double exponent = (own[at & (LaneBlock.LANES - 1)] + g[columns[at]] - costs[at]) * inverse;
      exponents[at] = exponent > BlockView.LARGEST_EXPONENT ? BlockView.LARGEST_EXPONENT : exponent;
    }
  }

  @Override
  public void weigh(int b, BlockView view) {
    float[] prior = lanes[b].prior();
    float[] costs = lanes[b].costs();
    double[] masses = view.masses;
    double cost = 0;
    double lost = 0;
    for (int at = 0; at < prior.length; at++) {
      double share = prior[at];
      double mass = masses[at] * share;
      masses[at] = mass;
      cost += mass * costs[at];
      lost += share - mass;
    }
    view.cost = cost;
    view.lostMass = lost;
  }
}
