package io.sinkslot.gradient;

import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Transport;

/** One end of a transport, so that each formula is written once for both directions. */
enum Side {
  SOURCE,
  TARGET;

  /** Receives an entry of the plan, as seen from one side. */
  @FunctionalInterface
  interface Pairs {
    void accept(int own, int other, double mass);
  }

  Side other() {
    return this == SOURCE ? TARGET : SOURCE;
  }

  PointCloud cloud(Transport transport) {
    return this == SOURCE ? transport.source() : transport.target();
  }

  double[] potential(Transport transport) {
    return this == SOURCE ? transport.potentials().source() : transport.potentials().target();
  }

  void forEach(Plan plan, Pairs pairs) {
    if (this == SOURCE) {
      plan.forEach(pairs::accept);
    } else {
      plan.forEach((source, target, mass) -> pairs.accept(target, source, mass));
    }
  }
}
