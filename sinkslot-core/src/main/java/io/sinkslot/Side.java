package io.sinkslot;

/** One end of a transport, so that each formula is written once for both directions. */
public enum Side {
  /** The cloud that mass leaves: the rows of a plan. */
  SOURCE,
  /** The cloud that mass arrives at: the columns of a plan. */
  TARGET;

  /** Returns the other end. */
  public Side other() {
    return pick(TARGET, SOURCE);
  }

  /** Returns the one of two values that belongs to this end. */
  public <T> T pick(T source, T target) {
    return this == SOURCE ? source : target;
  }

  /** Visits a plan's entries with this end's point first. */
  public void forEach(Plan plan, Plan.EntryConsumer consumer) {
    plan.forEach(pick(consumer, (row, column, mass) -> consumer.accept(column, row, mass)));
  }
}
