package io.sinkslot.io.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sinkslot.io.columns.TextColumn;
import io.sinkslot.io.source.NumberType;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file's schema, and what its stored values mean.
 *
 * @param index its place among the column chunks of a row group
 * @param defined the definition level of a value that is not null
 * @param repeated the number of lists around it
 * @param inList the definition level from which a list has an element
 */
record Leaf(int index, String name, SchemaElement element, int defined, int repeated, int inList) {

  /** What a column holds. */
  enum Sort {
    WHOLE,
    REAL,
    TRUTH,
    TIME,
    TEXT
  }

  Sort sort() {
    LogicalType logical = element.isSetLogicalType() ? element.getLogicalType() : new LogicalType();
    String converted = String.valueOf(element.getConverted_type());
    if (isDecimal() || logical.isSetFLOAT16()) {
      return Sort.REAL;
    }
    boolean time =
        logical.isSetDATE()
            || logical.isSetTIME()
            || logical.isSetTIMESTAMP()
            || converted.startsWith("TIME")
            || converted.equals("DATE");
    return switch (element.getType()) {
      case BOOLEAN -> Sort.TRUTH;
      case INT32, INT64 -> time ? Sort.TIME : Sort.WHOLE;
      case FLOAT, DOUBLE -> Sort.REAL;
      case INT96 -> Sort.TIME;
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> Sort.TEXT;
    };
  }

  /** Whether it has the type that holds only nulls. */
  boolean isNull() {
    return element.isSetLogicalType() && element.getLogicalType().isSetUNKNOWN();
  }

  boolean isNumeric() {
    return sort() == Sort.WHOLE || sort() == Sort.REAL;
  }

  /**
   * The bytes of one value, with a whole one for a boolean; -1 if each has its length before it.
   */
  int width() {
    return switch (element.getType()) {
      case BOOLEAN -> 1;
      case INT32, FLOAT -> 4;
      case INT64, DOUBLE -> 8;
      case INT96 -> 12;
      case FIXED_LEN_BYTE_ARRAY -> Math.max(1, element.getType_length());
      case BYTE_ARRAY -> -1;
    };
  }

  /** Whether its values can be read as numbers without going through text. */
  boolean hasNumbers() {
    return sort() != Sort.TEXT && element.getType() != Type.INT96;
  }

  /** Reads values in the plain encoding as numbers. */
  void numbers(ByteBuffer plain, double[] values, int count) {
    NumberType type = numberType();
    if (type != null) {
      type.read(plain, plain.position(), type.bytes(), values, count);
    }
    // Up to 10^22 and 2^53 both are exact, so that one division rounds correctly.
    double divisor = Double.parseDouble("1e" + scale());
    for (int k = 0; k < count && isDecimal(); k++) {
      values[k] = (type == null ? new BigInteger(bytes(plain)).doubleValue() : values[k]) / divisor;
    }
  }

  /** Reads values in the plain encoding as text. */
  void texts(ByteBuffer plain, String[] texts, int count) {
    Sort sort = sort();
    boolean date = element.getConverted_type() == ConvertedType.DATE;
    ChronoUnit tick = tick();
    if (tick != null) {
      for (int k = 0; k < count; k++) {
        LocalDateTime time = LocalDate.EPOCH.atStartOfDay().plus(plain.getLong(), tick);
        // As pandas prints it, so that a day at midnight can be chosen by its date.
        texts[k] =
            time.toLocalDate()
                + (time.toLocalTime().equals(LocalTime.MIDNIGHT)
                    ? ""
                    : " " + DateTimeFormatter.ISO_LOCAL_TIME.format(time));
      }
    } else if (hasNumbers() && element.getType() == Type.INT64 && !isDecimal()) {
      for (int k = 0; k < count; k++) {
        texts[k] =
            isUnsigned() ? Long.toUnsignedString(plain.getLong()) : Long.toString(plain.getLong());
      }
    } else if (hasNumbers()) {
      double[] values = new double[count];
      numbers(plain, values, count);
      for (int k = 0; k < count; k++) {
        texts[k] =
            sort == Sort.TRUTH ? TextColumn.spell(values[k] != 0) : TextColumn.spell(values[k]);
        texts[k] = date ? LocalDate.ofEpochDay((long) values[k]).toString() : texts[k];
      }
    } else {
      for (int k = 0; k < count; k++) {
        texts[k] =
            width() < 0 ? new String(bytes(plain), UTF_8) : HexFormat.of().formatHex(bytes(plain));
      }
    }
  }

  /** The unit of a timestamp; null for anything else. */
  private @Nullable ChronoUnit tick() {
    if (!element.isSetLogicalType() || !element.getLogicalType().isSetTIMESTAMP()) {
      return null;
    }
    TimeUnit unit = element.getLogicalType().getTIMESTAMP().getUnit();
    if (unit.isSetMILLIS()) {
      return ChronoUnit.MILLIS;
    }
    return unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
  }

  private @Nullable NumberType numberType() {
    return switch (element.getType()) {
      case BOOLEAN -> NumberType.UINT8;
      case INT32, INT64 -> NumberType.integer(width(), !isUnsigned());
      case FLOAT, DOUBLE -> NumberType.floating(width());
      default -> isDecimal() ? null : NumberType.FLOAT16;
    };
  }

  private byte[] bytes(ByteBuffer plain) {
    int length = width() < 0 ? plain.getInt() : width();
    Objects.checkFromIndexSize(plain.position(), length, plain.limit());
    byte[] bytes = new byte[length];
    plain.get(bytes);
    return bytes;
  }

  private boolean isUnsigned() {
    return String.valueOf(element.getConverted_type()).startsWith("UINT")
        || (element.isSetLogicalType()
            && element.getLogicalType().isSetINTEGER()
            && !element.getLogicalType().getINTEGER().isIsSigned());
  }

  private boolean isDecimal() {
    return element.getConverted_type() == ConvertedType.DECIMAL
        || (element.isSetLogicalType() && element.getLogicalType().isSetDECIMAL());
  }

  private int scale() {
    return element.isSetLogicalType() && element.getLogicalType().isSetDECIMAL()
        ? element.getLogicalType().getDECIMAL().getScale()
        : element.getScale();
  }
}
