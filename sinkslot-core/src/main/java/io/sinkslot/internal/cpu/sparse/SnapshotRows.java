package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.PlanRows;
import java.util.Arrays;

/** Hands out a snapshot's rows, and derives each block's masses when its first row is copied. */
final class SnapshotRows implements PlanRows {
  private final PlanSnapshot snapshot;
  private final BlockView view = new BlockView();
  private int viewed = -1;
  private boolean hasMasses;

  /** Each row's runs as a linked list that ends in −1. */
  private int[] firstRun = new int[0];

  private int[] nextRun = new int[0];

  SnapshotRows(PlanSnapshot snapshot) {
    this.snapshot = snapshot;
  }

  private int firstRun(int row) {
    int block = row >> snapshot.support().shift();
    if (block != viewed) {
      viewed = block;
      hasMasses = false;
      snapshot.support().locate(block, view);
      firstRun = new int[view.rows];
      nextRun = new int[view.runs];
      Arrays.fill(firstRun, -1);
      for (int run = 0; run < view.runs; run++) {
        nextRun[run] = firstRun[view.runRow[run]];
        firstRun[view.runRow[run]] = run;
      }
    }
    return firstRun[row - view.firstRow];
  }

  @Override
  public int length(int row) {
    int length = 0;
    for (int run = firstRun(row); run >= 0; run = nextRun[run]) {
      length += view.runLength[run];
    }
    return length;
  }

  @Override
  public void copy(int row, int[] targets, double[] masses, int offset) {
    int first = firstRun(row);
    if (!hasMasses) {
      snapshot.read(viewed, view);
      hasMasses = true;
    }
    int next = offset;
    for (int run = first; run >= 0; run = nextRun[run]) {
      for (int at = view.runFirst[run]; at < view.runEnd(run); at += view.stride) {
        targets[next] = view.columns[at];
        masses[next++] = view.masses[at];
      }
    }
  }
}
