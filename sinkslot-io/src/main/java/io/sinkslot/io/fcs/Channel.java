package io.sinkslot.io.fcs;

import io.sinkslot.io.columns.Records;
import io.sinkslot.io.columns.Records.Field;
import io.sinkslot.io.columns.TextColumn;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One measurement of every event.
 *
 * @param stored its values as the file has them, less the bits above its range
 * @param linear its values with the amplifier's logarithm or gain undone; null if there is neither
 */
record Channel(
    String name, String longName, int bytes, boolean time, Field stored, @Nullable Field linear) {

  /** Up to this range, the powers of ten are worked out once. */
  private static final int TABLE_RANGE = 1 << 16;

  /** Parameter {@code number}, from 1, which lies at this offset in an event. */
  static Channel of(DataSet set, int number, int offset, boolean raw, Origin origin) {
    String prefix = "$P" + number;
    String kindKey = set.text(prefix + "DATATYPE").isEmpty() ? "$DATATYPE" : prefix + "DATATYPE";
    String kind = set.text(kindKey).toUpperCase(Locale.ROOT);
    if (kind.equals("A")) {
      throw origin.fault(
          "its events are stored as ASCII, which is not read. Export it as FCS 3.1.");
    }
    if (!kind.matches("[IFD]")) {
      throw set.invalid(kindKey);
    }
    long bits = set.count(prefix + "B");
    NumberType type = kind.equals("F") ? NumberType.FLOAT32 : NumberType.FLOAT64;
    boolean whole = kind.equals("I");
    if (whole) {
      type = bits <= Long.SIZE ? NumberType.integer((int) bits / 8, false) : null;
    }
    if (type == null || bits != 8L * type.bytes()) {
      throw origin.fault(
          "its "
              + prefix
              + "B gives "
              + bits
              + " bits, which are not read for data of type "
              + kind
              + ".");
    }
    double range = TextColumn.parse(set.text(prefix + "R"));
    Field stored = Field.of(type, offset);
    if (whole && range > 1 && range <= 0x1p52) {
      // Instruments keep flags in the bits that the range does not need.
      int needed = Long.SIZE - Long.numberOfLeadingZeros((long) Math.ceil(range) - 1);
      stored = needed < bits ? stored.bits(0, needed) : stored;
    }
    String name = set.text(prefix + "N");
    boolean time =
        name.equalsIgnoreCase("time")
            || name.equals("HDR-T")
            || set.text(prefix + "TYPE").equalsIgnoreCase("time");
    Field linear = time ? null : linear(set, prefix, stored, whole, raw);
    return new Channel(name, set.text(prefix + "S"), type.bytes(), time, stored, linear);
  }

  /** The values that the settings ask for. */
  Field values(boolean raw) {
    return raw || linear == null ? stored : linear;
  }

  private static @Nullable Field linear(
      DataSet set, String prefix, Field stored, boolean whole, boolean raw) {
    String[] amplifier = set.text(prefix + "E").split(",", -1);
    double decades = TextColumn.parse(amplifier[0].strip());
    double range = TextColumn.parse(set.text(prefix + "R"));
    double lowest = amplifier.length == 2 ? TextColumn.parse(amplifier[1].strip()) : 0;
    double gain = set.text(prefix + "G").isEmpty() ? 1 : TextColumn.parse(set.text(prefix + "G"));
    // From 3.1 on, floating-point values are linear whatever $PnE says.
    boolean logarithmic = decades > 0 && (whole || !set.isModern());
    if (!raw) {
      if (!(amplifier[0].isEmpty() || decades >= 0) || amplifier.length > 2 || !(lowest >= 0)) {
        throw set.invalid(prefix + "E");
      }
      if (logarithmic ? !(range > 0) : !(gain >= 0)) {
        throw set.invalid(prefix + (logarithmic ? "R" : "G"));
      }
    }
    if (logarithmic) {
      // An offset of 0 is invalid but common, and the standard reads it as 1.
      return antilog(stored, decades, range, lowest == 0 ? 1 : lowest, whole);
    }
    return gain == 1 || gain == 0 ? null : stored.scaled(1 / gain, 0);
  }

  private static Field antilog(
      Field stored, double decades, double range, double lowest, boolean whole) {
    return new Field() {
      private double[] known = new double[0];

      @Override
      public void read(Records.Batch batch, double[] values) {
        stored.read(batch, values);
        if (known.length == 0 && whole && range <= TABLE_RANGE && batch.first() > 0) {
          known = IntStream.range(0, (int) range).mapToDouble(this::of).toArray();
        }
        for (int k = 0; k < batch.count(); k++) {
          values[k] = whole && values[k] < known.length ? known[(int) values[k]] : of(values[k]);
        }
      }

      private double of(double channel) {
        return lowest * StrictMath.pow(10, decades * channel / range);
      }
    };
  }
}
