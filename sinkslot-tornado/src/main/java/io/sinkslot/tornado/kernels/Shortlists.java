package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * For each part of a row, the columns with the least <em>floors</em> under C − g, in rising order.
 * A floor allows for the worst that float32 can do in any order of operations, so no column off the
 * list can be cheaper than the list's last floor.
 */
public final class Shortlists {
  /** The floor in a place that no column has taken. */
  public static final float EMPTY = Float.MAX_VALUE / 2;

  private Shortlists() {}

  /**
   * Returns a floor, given the squared distance of the coarse points.
   *
   * @param offset −g, lowered by the host for its own rounding and that of this sum
   */
  static float floor(FloatArray numbers, float squared, float offset) {
    float distance =
        TornadoMath.max(
            TornadoMath.sqrt(squared) * numbers.get(Numbers.DISTANCE_SHRINK)
                - numbers.get(Numbers.COARSENESS),
            0f);
    float cost = Geometry.cost(distance * distance, numbers.get(Numbers.POWER));
    return cost * numbers.get(Numbers.COST_SHRINK) + offset;
  }

  static void clear(FloatArray floors, IntArray columns, int start, int length) {
    for (int at = start; at < start + length; at++) {
      floors.set(at, EMPTY);
      columns.set(at, -1);
    }
  }

  /** Puts a column in its place, drops the last, and returns the new last floor. */
  static float insert(
      FloatArray floors, IntArray columns, int start, int length, float floor, int column) {
    float carried = floor;
    int carriedColumn = column;
    for (int at = start; at < start + length; at++) {
      float held = floors.get(at);
      int heldColumn = columns.get(at);
      int swap = carried < held ? 1 : 0;
      int stays = heldColumn + swap * (carriedColumn - heldColumn);
      floors.set(at, TornadoMath.min(carried, held));
      columns.set(at, stays);
      carriedColumn += heldColumn - stays;
      carried = TornadoMath.max(carried, held);
    }
    return floors.get(start + length - 1);
  }
}
