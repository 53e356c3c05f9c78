package io.sinkslot.bench.times;

import java.util.Arrays;
import java.util.List;

/**
 * A work on a pair of clouds, and what is measured of it.
 *
 * @param solves how many of a JVM's first solves are timed; 0 starts no such JVM
 * @param warm whether that JVM goes on until it is warm
 * @param command whether the whole command is timed
 */
record Row(Work work, String set, int points, int solves, boolean warm, boolean command) {
  private static final int USUAL_POINTS = 10_000;
  private static final int LARGE = 100_000;
  private static final int USUAL_SOLVES = 9;

  /** Reads {@code WORK:SET} or {@code WORK:SET:POINTS}. */
  static Row parse(String name) {
    List<String> words = List.of(name.split(":", -1));
    Work work =
        Arrays.stream(Work.values())
            .filter(known -> known.label().equals(words.get(0)))
            .findFirst()
            .filter(known -> words.size() == 2 || words.size() == 3)
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "'" + name + "' is neither a group nor WORK:SET[:POINTS]; see --help"));
    int points = words.size() == 3 ? Integer.parseInt(words.get(2)) : USUAL_POINTS;
    return new Row(work, words.get(1), points, points < LARGE ? USUAL_SOLVES : 1, false, false);
  }

  String name() {
    return work.label() + ":" + set + (points == USUAL_POINTS ? "" : ":" + points);
  }

  Row withSolves(int count) {
    return new Row(work, set, points, count, warm, command);
  }

  Row withWarm() {
    return new Row(work, set, points, Math.max(solves, 1), true, command);
  }

  Row withCommand() {
    return new Row(work, set, points, solves, warm, work.isOneSolve());
  }
}
