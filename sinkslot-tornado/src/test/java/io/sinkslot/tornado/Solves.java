package io.sinkslot.tornado;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.SlotTransport;

/** Solves problems of the sizes in {@code -Dsizes} one after another, and prints how each ended. */
final class Solves {
  private Solves() {}

  public static void main(String[] arguments) {
    for (String text : System.getProperty("sizes", "5,5,5,5").split(",", -1)) {
      int size = Integer.parseInt(text);
      try {
        SlotTransport transport =
            Devices.solver().solve(Devices.cloud(size, 2, 1), Devices.cloud(size, 2, 2));
        System.out.println("outcome: converged " + transport.convergence().converged());
      } catch (BackendException | JobTooLargeException e) {
        System.out.println("outcome: " + e);
      }
    }
  }
}
