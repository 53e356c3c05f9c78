package io.sinkslot.cli;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** A command as it was called: the values of its options, and where it writes. */
interface Call {
  String name();

  boolean offers(String option);

  /** Returns the value that an option was given, or null if it was not, or there is no such one. */
  @Nullable Object value(String option);

  PrintWriter out();

  PrintWriter err();
}
