package io.sinkslot.io.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.regex.Pattern;

/** Writes CSV in UTF-8 whose numbers read back exactly, and whose text stays text. */
public final class CsvWriter implements Closeable {
  private static final Pattern PLAIN_WORD = Pattern.compile("[A-Za-z_][\\w.-]*+");
  private static final Pattern FORMULA =
      Pattern.compile("[\t\r]|\\s*+[=+\\-@\uff1d\uff0b\uff0d\uff20]");

  private final Writer out;
  private boolean rowBegun;

  /** Writes to a stream, and closes it when it is closed. */
  public CsvWriter(OutputStream out) {
    this.out = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
  }

  /** Adds text. A spreadsheet would run what begins like a formula, so that gets an apostrophe. */
  public void text(String text) throws IOException {
    String inert = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    cell(PLAIN_WORD.matcher(text).matches() ? text : '"' + inert.replace("\"", "\"\"") + '"');
  }

  /** Adds a number. */
  public void number(double value) throws IOException {
    cell(Double.toString(value));
  }

  /** Adds a whole number. */
  public void index(int value) throws IOException {
    cell(Integer.toString(value));
  }

  /** Ends the row. */
  public void endRow() throws IOException {
    out.write('\n');
    rowBegun = false;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }

  private void cell(String spelled) throws IOException {
    if (rowBegun) {
      out.write(',');
    }
    out.write(spelled);
    rowBegun = true;
  }
}
