package io.sinkslot.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.sinkslot.Cost;
import io.sinkslot.Directions;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The text that opens a checkpoint and says which job it belongs to. It is a stored format, which
 * docs/pairwise.md defines: a job that has been stored must keep its very bytes.
 */
final class CheckpointHeader {
  static final String SIGNATURE = "sinkslot-pairwise ";
  private static final String VERSION = "1";

  private static final String LIMIT = "max-iterations";
  private static final Pattern SAVED_LIMIT = Pattern.compile("\n" + LIMIT + " ([0-9]{1,10})\n");

  private final List<String> lines = new ArrayList<>(List.of(SIGNATURE + VERSION));
  private final int limit;

  /** Takes a solver with the settings that all pairs share. */
  CheckpointHeader(Solver<?> solver, List<PointCloud> clouds) {
    Settings settings = solver.settings();
    limit = settings.maxIterations();
    add("method", solver.methodName());
    add("backend", settings.backend().toLowerCase(Locale.ROOT));
    addProblem(settings, clouds);
    add("seed", settings.seed());
    add(LIMIT, limit);
    // The clouds come before ε and the directions, whose defaults change with them.
    add("clouds", clouds.size());
    for (PointCloud cloud : clouds) {
      add(
          "cloud",
          cloud.size()
              + "x"
              + cloud.dimension()
              + " "
              + digest(cloud.coordinates(), cloud.weights()));
    }
    solver.methodSettings().forEach(this::add);
  }

  /** A further part of the problem gets a line here, but none at its default: old files lack it. */
  private void addProblem(Settings settings, List<PointCloud> clouds) {
    if (!settings.cost().name().equals(Cost.euclidean().name())) {
      add("cost", settings.cost().identity());
    }
    add("power", settings.power());
    Marginals marginals = settings.marginals();
    if (marginals.kind() == Marginals.Kind.UNBALANCED) {
      add("unbalanced", marginals.penalty(Side.SOURCE));
    }
    marginals.partialMass().ifPresent(mass -> add("partial", mass));
    if (marginals.keepsTotals()) {
      add("totals", digest(clouds.stream().mapToDouble(PointCloud::totalWeight).toArray()));
    }
  }

  private void add(String key, Object value) {
    lines.add(
        (key + " " + text(value))
            .chars()
            .mapToObj(
                c ->
                    c >= ' ' && c <= '~'
                        ? Character.toString(c)
                        : "\\u" + HexFormat.of().toHexDigits((char) c))
            .collect(Collectors.joining()));
  }

  private static String text(Object value) {
    if (value instanceof Directions directions) {
      double[][] rows = new double[directions.count()][];
      Arrays.setAll(rows, directions::get);
      return digest(rows);
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return decimal(number).toLowerCase(Locale.ROOT);
    }
    return value instanceof Enum<?> choice
        ? choice.name().toLowerCase(Locale.ROOT)
        : value.toString();
  }

  /**
   * Takes over the iteration limit from the start of a file, if that is lower, and returns whether
   * it was. Pairs that converged under a lower limit need no more.
   */
  boolean adoptLowerLimit(byte[] other) {
    Matcher saved = SAVED_LIMIT.matcher(new String(other, US_ASCII));
    if (!saved.find() || Long.parseLong(saved.group(1)) >= limit) {
      return false;
    }
    lines.set(lines.indexOf(LIMIT + " " + limit), LIMIT + " " + saved.group(1));
    return true;
  }

  /** Returns the lines, and the empty one that ends them. */
  byte[] bytes() {
    return (String.join("\n", lines) + "\n\n").getBytes(US_ASCII);
  }

  /** Returns whether the start of a file has zeros in place of its first line. */
  static boolean isLost(byte[] other) {
    return new String(other, US_ASCII).split("\n", 2)[0].contains("\0");
  }

  /** Words the first difference from the start of another file, which must have one. */
  String difference(byte[] other) {
    List<String> saved = List.of(new String(other, US_ASCII).split("\n", -1));
    int line = 0;
    while (line < lines.size()
        && line < saved.size() - 1
        && lines.get(line).equals(saved.get(line))) {
      line++;
    }
    if (line == 0) {
      return "it has format version "
          + printable(saved.get(0).substring(SIGNATURE.length()))
          + ", and this SinkSLOT reads only version "
          + VERSION;
    }
    String key =
        line < lines.size() ? lines.get(line).substring(0, lines.get(line).indexOf(' ') + 1) : "";
    if (key.isEmpty() || !saved.get(line).startsWith(key)) {
      return saved.get(line).matches("[a-z-]+ \\p{Print}+")
          ? "it was saved with other settings, such as " + printable(saved.get(line))
          : "its header is damaged in line " + (line + 1);
    }
    String then = printable(saved.get(line).substring(key.length()));
    String now = lines.get(line).substring(key.length());
    return switch (key.strip()) {
      case "clouds" -> "it was saved for other inputs: " + then + " clouds, not " + now;
      case "cloud" ->
          "it was saved for other inputs: cloud number "
              + (line - lines.indexOf("clouds " + cloudCount()))
              + " (counting from 1) has other points or weights";
      case "totals" -> "it was saved for other inputs: the weights have other totals";
      case "directions" -> "it was saved with other settings: the directions differ";
      default -> "it was saved with other settings: " + key + then + ", not " + now;
    };
  }

  private long cloudCount() {
    return lines.stream().filter(line -> line.startsWith("cloud ")).count();
  }

  private static String printable(String text) {
    return text.substring(0, Math.min(text.length(), 40)).replaceAll("\\P{Print}", "?");
  }

  /** The fewest digits that read back. Double.toString spells some values differently by JDK. */
  private static String decimal(double value) {
    BigDecimal rounded;
    int digits = 1;
    do {
      rounded = new BigDecimal(value).round(new MathContext(digits++));
    } while (Double.parseDouble(rounded.toString()) != value);
    return rounded.toString();
  }

  private static String digest(double[]... arrays) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JDK has SHA-256", e);
    }
    ByteBuffer buffer = ByteBuffer.allocate(1 << 13);
    int capacity = buffer.capacity() / Double.BYTES;
    for (double[] values : arrays) {
      for (long from = 0; from < values.length; from += capacity) {
        int count = (int) Math.min(capacity, values.length - from);
        buffer.asDoubleBuffer().put(values, (int) from, count);
        digest.update(buffer.array(), 0, count * Double.BYTES);
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
