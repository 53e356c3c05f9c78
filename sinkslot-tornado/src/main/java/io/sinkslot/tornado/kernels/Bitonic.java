package io.sinkslot.tornado.kernels;

/**
 * The positions in the form of bitonic sort in which a merge begins by comparing mirror images, so
 * that every comparison puts the smaller key first. Positions past the end then act as infinite
 * keys that never move, and any length is sorted without padding.
 */
final class Bitonic {
  private Bitonic() {}

  /** The earlier position of a comparison: its number with a zero bit inserted at the stride. */
  static int low(int comparison, int stride) {
    return comparison + comparison - (comparison & (stride - 1));
  }

  /**
   * The later one: the mirror image in the first stride of a merge of such runs, then a stride on.
   */
  static int high(int low, int stride, int run) {
    return low ^ (stride == run ? run + run - 1 : stride);
  }
}
