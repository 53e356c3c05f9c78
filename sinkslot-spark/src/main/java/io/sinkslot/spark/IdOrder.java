package io.sinkslot.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;

/** Orders ids as Spark SQL does: whole numbers by value, strings by their bytes. */
final class IdOrder implements Comparator<Object>, Serializable {
  private static final long serialVersionUID = 1;

  @Override
  public int compare(Object first, Object second) {
    if (first instanceof Number one && second instanceof Number other) {
      return Long.compare(one.longValue(), other.longValue());
    }
    return Arrays.compareUnsigned(
        first.toString().getBytes(UTF_8), second.toString().getBytes(UTF_8));
  }
}
