package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Cuts rows into parts of bounded length, a work-group to each, so that a heavy point's row is
 * shared out like any other work.
 *
 * <p>A row's first part is numbered by the row plus the whole parts that would fit before it. That
 * needs no prefix sum, and leaves some parts empty.
 */
public final class Parts {
  /** The most entries in a part. */
  public static final int LONGEST = 1024;

  private Parts() {}

  /** Finds each part's row, and notes the size of the support; a work-item to a part. */
  public static void assignParts(
      KernelContext context,
      IntArray control,
      IntArray rowStart,
      IntArray owners,
      IntArray firstParts) {
    int part = context.globalIdx;
    int nodes = control.get(Control.NODES);
    if (part < Launch.size(context, control, Control.STAGED_PARTS)) {
      int low = 0;
      int high = nodes - 1;
      while (low < high) {
        int middle = high - ((high - low) >> 1);
        int first = first(rowStart, middle);
        low = first > part ? low : middle;
        high = first > part ? middle - 1 : high;
      }
      owners.set(part, low);
      if (part < nodes) {
        firstParts.set(part + 1, first(rowStart, part + 1));
      }
      if (part == 0) {
        firstParts.set(0, 0);
        control.set(Control.SOURCE_ENTRIES, rowStart.get(control.get(Control.SOURCES)));
        control.set(Control.ENTRIES, rowStart.get(nodes));
      }
    }
  }

  /** The row of a part, or row 0 for one past the count. */
  static int row(IntArray owners, int part, int count) {
    int row = 0;
    if (part < count) {
      row = owners.get(part);
    }
    return row;
  }

  /** The first entry of a part, which is the end of its row if it is empty or past the count. */
  static int start(IntArray rowStart, int row, int part, int count) {
    int start = rowStart.get(row);
    int end = rowStart.get(row + 1);
    int index = part - first(rowStart, row);
    int most = (end - start) / LONGEST + 1;
    return TornadoMath.min(
        start + LONGEST * (part < count ? TornadoMath.min(index, most) : most), end);
  }

  static int end(IntArray rowStart, int row, int start) {
    return TornadoMath.min(start + LONGEST, rowStart.get(row + 1));
  }

  private static int first(IntArray rowStart, int row) {
    return row + rowStart.get(row) / LONGEST;
  }
}
