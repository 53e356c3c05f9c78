package io.sinkslot.io;

/** What cloud an image stands for. */
public enum ImageMode {
  /**
   * One point a pixel, row by row from the top: its red, green and blue in [0, 1]. In an image with
   * transparency, a pixel's weight is its opacity.
   */
  COLOURS,

  /**
   * One point at the centre of each pixel that is not white, with weight (1 − grey) × opacity. The
   * longer side spans [0, 1], and y points up.
   */
  DENSITY
}
