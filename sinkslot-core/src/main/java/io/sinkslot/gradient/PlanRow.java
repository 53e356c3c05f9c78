package io.sinkslot.gradient;

import io.sinkslot.Plan;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * The entries of one source point that have mass.
 *
 * @param total the row's sum
 * @param pivot the place of its largest entry
 */
record PlanRow(int source, int[] targets, double[] masses, double total, int pivot) {
  /** The rows that have mass, ascending, as often as they are asked for. */
  interface Sequence {
    void forEach(Consumer<PlanRow> reader);
  }

  /** Keeps the rows if they take a small share of the heap; otherwise each pass reads the plan. */
  static Sequence of(Plan plan) {
    if (12 * plan.entries() + 72L * plan.rows() > HeapBudget.usable() / 16) {
      return streamed(plan);
    }
    List<PlanRow> rows = new ArrayList<>();
    streamed(plan).forEach(rows::add);
    return rows::forEach;
  }

  static Sequence streamed(Plan plan) {
    return reader -> {
      Gatherer gatherer = new Gatherer(plan.columns(), reader);
      plan.forEach(gatherer);
      gatherer.endRow();
    };
  }

  private static final class Gatherer implements Plan.EntryConsumer {
    private final int[] targets;
    private final double[] masses;
    private final Consumer<PlanRow> reader;
    private int row;
    private int size;

    Gatherer(int columns, Consumer<PlanRow> reader) {
      targets = new int[columns];
      masses = new double[columns];
      this.reader = reader;
    }

    @Override
    public void accept(int source, int target, double mass) {
      if (source != row) {
        endRow();
        row = source;
      }
      if (mass >= Double.MIN_NORMAL) {
        targets[size] = target;
        masses[size++] = mass;
      }
    }

    void endRow() {
      double total = 0;
      int pivot = 0;
      for (int at = 0; at < size; at++) {
        total += masses[at];
        pivot = masses[at] > masses[pivot] ? at : pivot;
      }
      if (size > 0) {
        reader.accept(
            new PlanRow(
                row, Arrays.copyOf(targets, size), Arrays.copyOf(masses, size), total, pivot));
      }
      size = 0;
    }
  }
}
