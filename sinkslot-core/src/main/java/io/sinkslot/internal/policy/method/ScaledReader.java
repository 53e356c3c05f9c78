package io.sinkslot.internal.policy.method;

import io.sinkslot.Plan;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import java.util.Optional;

/** Reads a multiple of an engine's plan, whose own mass is about 1. */
record ScaledReader(PlanReader reader, double factor) implements PlanReader {
  static PlanReader of(PlanReader reader, double factor) {
    return factor == 1 ? reader : new ScaledReader(reader, factor);
  }

  /** Multiplies in place. */
  static double[] scale(double[] values, double factor) {
    for (int at = 0; at < values.length; at++) {
      values[at] *= factor;
    }
    return values;
  }

  static PlanRows scale(PlanRows rows, double factor) {
    return new PlanRows() {
      @Override
      public int length(int row) {
        return rows.length(row);
      }

      @Override
      public void copy(int row, int[] targets, double[] masses, int offset) {
        rows.copy(row, targets, masses, offset);
        for (int at = offset + rows.length(row) - 1; at >= offset; at--) {
          masses[at] *= factor;
        }
      }
    };
  }

  @Override
  public PlanRows plan() {
    return scale(reader.plan(), factor);
  }

  @Override
  public double[] sourceGradient() {
    return scale(reader.sourceGradient(), factor);
  }

  @Override
  public double[] barycentricMap() {
    return reader.barycentricMap();
  }

  @Override
  public Optional<PlanReader> reversed() {
    return reader.reversed().map(reversed -> of(reversed, factor));
  }

  @Override
  public Optional<Plan> streamed() {
    return reader.streamed().map(plan -> new ScaledPlan(plan, factor));
  }

  private record ScaledPlan(Plan plan, double factor) implements Plan {
    @Override
    public int rows() {
      return plan.rows();
    }

    @Override
    public int columns() {
      return plan.columns();
    }

    @Override
    public long entries() {
      return plan.entries();
    }

    @Override
    public void forEach(EntryConsumer consumer) {
      plan.forEach((row, column, mass) -> consumer.accept(row, column, mass * factor));
    }

    @Override
    public double[] times(double[] matrix, int width) {
      return scale(plan.times(matrix, width), factor);
    }

    @Override
    public double[] transposeTimes(double[] matrix, int width) {
      return scale(plan.transposeTimes(matrix, width), factor);
    }
  }
}
