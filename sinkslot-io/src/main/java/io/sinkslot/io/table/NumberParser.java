package io.sinkslot.io.table;

import static java.nio.charset.StandardCharsets.US_ASCII;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.sinkslot.io.source.ReadSettings;
import java.text.Normalizer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Tells numbers from other cells, and reads them. The usual spellings allocate nothing. */
public final class NumberParser {
  private static final int LONGEST_UNUSUAL = 80;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();
  private static final Pattern MISSING =
      Pattern.compile(
          "(?i)[+-]?(nan|inf|infinity|\u221e)|n/?a|<na>|null|none|[?.]|#n/a|#name\\?|#[a-z/0]+!");
  private static final Pattern INFINITY = Pattern.compile("(?i)\\+?(inf|infinity|\u221e)");
  private static final Pattern GROUPED_WITH_POINT =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([,'])\\d{3}(\\1\\d{3})*(\\.\\d+)?");
  private static final Pattern GROUPED_WITH_COMMA =
      Pattern.compile("[+-]?[1-9]\\d{0,2}([.'])\\d{3}(\\1\\d{3})*(,\\d+)?");
  private static final Pattern NARROW_SPACE = Pattern.compile("[\u00a0\u2009\u202f]");

  private final boolean pointAllowed;
  private final boolean commaAllowed;
  private boolean infinityAllowed;
  private byte[] respelled = new byte[32];
  private double value;

  /** A parser for the given decimal mark, or with null for whichever a cell has. */
  public NumberParser(@Nullable Character decimalMark) {
    pointAllowed = decimalMark == null || decimalMark == '.';
    commaAllowed = decimalMark == null || decimalMark == ',';
  }

  /** The parser of a table's cells. Only among costs is infinity a number. */
  static NumberParser of(ReadSettings settings) {
    NumberParser parser = new NumberParser(settings.decimalMark);
    parser.infinityAllowed = settings.purpose == ReadSettings.Purpose.COSTS;
    return parser;
  }

  /** The value of the last cell that was a number. */
  public double value() {
    return value;
  }

  /** Reads a cell that has no blanks around it. */
  Shape parse(byte[] bytes, int start, int end) {
    if (start == end) {
      return Shape.EMPTY;
    }
    Shape shape = end - start < POWERS_OF_TEN.length ? parseShort(bytes, start, end) : Shape.TEXT;
    if (shape == Shape.TEXT) {
      shape = parseUsual(bytes, start, end);
    }
    if (shape != Shape.TEXT || end - start > LONGEST_UNUSUAL) {
      return shape;
    }
    return parseUnusual(TextEncoding.decode(bytes, start, end));
  }

  /**
   * Reads a plain decimal in one pass. Up to 15 digits and their power of ten are exact doubles, so
   * one division rounds correctly.
   */
  private Shape parseShort(byte[] bytes, int start, int end) {
    int minus = bytes[start] == '-' ? 1 : 0;
    long digits = 0;
    int point = -1;
    for (int at = start + minus; at != end; at++) {
      int digit = (char) (bytes[at] - '0');
      if (digit <= 9) {
        digits = 10 * digits + digit;
      } else if (bytes[at] == '.' && point < 0 && pointAllowed) {
        point = at;
      } else {
        return Shape.TEXT;
      }
    }
    if (end - start - minus == (point < 0 ? 0 : 1)) {
      return Shape.TEXT;
    }
    value = (1 - 2 * minus) * ((double) digits / POWERS_OF_TEN[point < 0 ? 0 : end - point - 1]);
    return point < 0 ? Shape.WHOLE : marked(bytes, start + minus, point, end);
  }

  private Shape parseUsual(String text) {
    byte[] plain = text.getBytes(US_ASCII);
    return parseUsual(plain, 0, plain.length);
  }

  private Shape parseUsual(byte[] bytes, int start, int end) {
    int first = skipSign(bytes, start, end);
    int mark = skipDigits(bytes, first, end);
    boolean point = mark < end && bytes[mark] == '.' && pointAllowed;
    boolean comma = mark < end && bytes[mark] == ',' && commaAllowed;
    int fractionEnd = point || comma ? skipDigits(bytes, mark + 1, end) : mark;
    boolean noFraction = fractionEnd <= mark + 1;
    if ((noFraction && (comma || mark == first)) || !isExponent(bytes, fractionEnd, end)) {
      return Shape.TEXT;
    }
    if (!comma) {
      value = JavaDoubleParser.parseDouble(bytes, start, end - start);
      return point
          ? marked(bytes, first, mark, end)
          : fractionEnd == end ? Shape.WHOLE : Shape.EXPONENT;
    }
    if (respelled.length < end - start) {
      respelled = new byte[end - start];
    }
    System.arraycopy(bytes, start, respelled, 0, end - start);
    respelled[mark - start] = '.';
    value = JavaDoubleParser.parseDouble(respelled, 0, end - start);
    return marked(bytes, first, mark, end);
  }

  /**
   * The shape of a number whose digits begin at {@code first}, with its one mark at {@code mark}.
   */
  private Shape marked(byte[] bytes, int first, int mark, int end) {
    boolean likeThousands =
        end == mark + 4
            && mark > first
            && mark <= first + 3
            && bytes[first] != '0'
            && pointAllowed
            && commaAllowed
            && skipDigits(bytes, mark + 1, end) == end;
    if (bytes[mark] == '.') {
      return likeThousands ? Shape.POINT_OR_THOUSANDS : Shape.POINT;
    }
    return likeThousands ? Shape.COMMA_OR_THOUSANDS : Shape.COMMA;
  }

  /** Thousands marks, typographic signs and digits, Fortran's exponent, and words for "missing". */
  private Shape parseUnusual(String cell) {
    String text = NARROW_SPACE.matcher(cell).replaceAll("\u2009").strip();
    text = text.replace('\u2009', '\'').replace('\u2019', '\'').replace('\u2212', '-');
    if (text.chars().allMatch(c -> c < 0x80 || c >= 0xff00)) {
      // Only full-width forms: the same folding would turn a superscript into a digit.
      text = Normalizer.normalize(text, Normalizer.Form.NFKC);
    }
    if (text.isEmpty()) {
      return Shape.EMPTY;
    }
    if (MISSING.matcher(text).matches()) {
      value = Double.POSITIVE_INFINITY;
      return infinityAllowed && INFINITY.matcher(text).matches() ? Shape.EXPONENT : Shape.MISSING;
    }
    text = withLeadingMinus(text);
    // Dressed or not, 1.234 has a decimal point until the table shows otherwise.
    Shape undressed = parseUsual(text);
    if (undressed != Shape.TEXT) {
      return undressed;
    }
    Shape grouped = null;
    if (pointAllowed && GROUPED_WITH_POINT.matcher(text).matches()) {
      grouped = text.contains(",") || text.contains(".") ? Shape.POINT : Shape.WHOLE;
      text = text.replace(",", "");
    } else if (commaAllowed && GROUPED_WITH_COMMA.matcher(text).matches()) {
      grouped = Shape.COMMA;
      text = text.replace(".", "");
    }
    text = grouped == null ? text.replace("D+", "e+").replace("D-", "e-") : text.replace("'", "");
    Shape shape = parseUsual(text);
    return grouped == null ? shape : grouped;
  }

  /** Accounts write -3.5 as (3.5) or 3.5-. */
  private static String withLeadingMinus(String text) {
    boolean bracketed = text.startsWith("(") && text.endsWith(")");
    return bracketed || text.endsWith("-")
        ? "-" + text.substring(bracketed ? 1 : 0, text.length() - 1).strip()
        : text;
  }

  /** Whether the rest of a cell is nothing, or an exponent. */
  private static boolean isExponent(byte[] bytes, int start, int end) {
    if (start == end) {
      return true;
    }
    int digits = skipSign(bytes, start + 1, end);
    return (bytes[start] | 0x20) == 'e' && digits < end && skipDigits(bytes, digits, end) == end;
  }

  private static int skipSign(byte[] bytes, int at, int end) {
    return at < end && (bytes[at] == '-' || bytes[at] == '+') ? at + 1 : at;
  }

  private static int skipDigits(byte[] bytes, int start, int end) {
    int at = start;
    while (at < end && (char) (bytes[at] - '0') <= 9) {
      at++;
    }
    return at;
  }
}
