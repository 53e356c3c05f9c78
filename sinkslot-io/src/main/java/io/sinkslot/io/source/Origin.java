package io.sinkslot.io.source;

import io.sinkslot.io.BadFileException;
import java.util.ArrayList;
import java.util.List;

/** Speaks for one input file: words its faults, and keeps the notes on how it was read. */
public final class Origin {
  private static final int LONGEST_QUOTE = 40;

  private final String name;
  private final List<String> notes = new ArrayList<>();

  /** The voice of the file that users know by this name. */
  public Origin(String name) {
    this.name = name;
  }

  /** The file's name in messages. */
  public String name() {
    return name;
  }

  /** A fault of the file as a whole. */
  public BadFileException fault(String problem) {
    return new BadFileException(name + ": " + problem);
  }

  /** A fault at a place such as "line 3, column 2". */
  public BadFileException fault(String place, String problem) {
    return new BadFileException(name + ", " + place + ": " + problem);
  }

  /** A fault of a line of text. */
  public BadFileException fault(long line, String problem) {
    return fault("line " + line, problem);
  }

  /** Records something that the user should know but that does not stop the reading. */
  public void note(String note) {
    notes.add(name + ": " + note);
  }

  /** The notes so far. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** A file's text in quotes, fit for a message. */
  public static String quote(String text) {
    return '"' + printable(text) + '"';
  }

  /** A file's text, shortened, and without the control codes that a terminal would obey. */
  public static String printable(String text) {
    String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    StringBuilder printable = new StringBuilder();
    for (int i = 0; i < shown.length(); i++) {
      char c = shown.charAt(i);
      printable.append(Character.isISOControl(c) ? '?' : c);
    }
    return printable.toString();
  }

  /** A count with its noun: "1 row", "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
