package io.sinkslot.bench.measure;

import java.util.Locale;

/** Words a measured ratio beside its goal. A miss is reported; it does not fail the run. */
public final class Goal {
  private Goal() {}

  /** Returns a line for a ratio that should reach the goal. */
  public static String atLeast(String what, double measured, double goal) {
    return line(what, measured, "at least", goal, measured >= goal);
  }

  /** Returns a line for a ratio that should stay within the goal. */
  public static String atMost(String what, double measured, double goal) {
    return line(what, measured, "at most", goal, measured <= goal);
  }

  private static String line(String what, double measured, String bound, double goal, boolean met) {
    return String.format(
        Locale.ROOT,
        "%s: %.4g (goal: %s %s) %s",
        what,
        measured,
        bound,
        goal,
        met ? "met" : "MISSED");
  }
}
