package io.sinkslot.io.columns;

import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads points that lie one after another as records of one size, as FCS, LAS and PCD hold them.
 */
public final class Records {
  private static final int BATCH_BYTES = 1 << 16;

  /** Some records, from number {@code first} on, that lie {@code size} bytes apart. */
  public record Batch(ByteBuffer bytes, long first, int count, int size) {}

  /** How one column is found in a record. */
  public interface Field {
    /** Puts its value in each record of a batch. */
    void read(Batch batch, double[] values);

    /** A number at this offset. */
    static Field of(NumberType type, int offset) {
      return (batch, values) ->
          type.read(batch.bytes(), offset, batch.size(), values, batch.count());
    }

    /** So many bits of this field, above its lowest {@code shift}. */
    default Field bits(int shift, int count) {
      long mask = (1L << count) - 1;
      return (batch, values) -> {
        read(batch, values);
        for (int k = 0; k < batch.count(); k++) {
          values[k] = (double) ((long) values[k] >> shift & mask);
        }
      };
    }

    /** This field times a scale, plus an offset. */
    default Field scaled(double scale, double offset) {
      return (batch, values) -> {
        read(batch, values);
        for (int k = 0; k < batch.count(); k++) {
          values[k] = values[k] * scale + offset;
        }
      };
    }
  }

  /** Where the records come from. */
  public interface Supply {
    /**
     * Fills a buffer to its limit from record {@code first} on: 0, or where the last call ended.
     */
    void fill(long first, ByteBuffer bytes) throws IOException;
  }

  private final List<Column> columns = new ArrayList<>();
  private final List<Field> fields = new ArrayList<>();
  private final ByteOrder order;
  private final Origin origin;

  /** A layout that has no fields yet. */
  public Records(ByteOrder order, Origin origin) {
    this.order = order;
    this.origin = origin;
  }

  /** Adds a column; {@code alias} is its second name, or "". */
  public void add(String name, String alias, Column.Kind kind, Field field) {
    Limits.checkColumns(origin, columns.size() + 1L);
    columns.add(new Column(columns.size(), name, kind, alias, false));
    fields.add(field);
  }

  /** Reads {@code count} records of {@code size} bytes from a place in a file. */
  public Content read(RandomFile file, long start, long count, int size, ReadSettings settings)
      throws IOException {
    long held = start < 0 ? 0 : Math.max(0, file.size() - start) / size;
    if (count > held) {
      throw origin.fault(
          "it is cut off: its header claims " + count + " points, but it holds " + held + ".");
    }
    return read((first, bytes) -> file.fill(start + first * size, bytes), count, size, settings);
  }

  /** Reads {@code count} records of {@code size} bytes. */
  public Content read(Supply supply, long count, int size, ReadSettings settings)
      throws IOException {
    RowBuffer buffer = new RowBuffer(columns, settings, origin);
    int most = Math.max(1, Math.min(BATCH_BYTES / size, 1024));
    ByteBuffer bytes = ByteBuffer.wrap(Limits.newBytes(origin, (long) most * size)).order(order);
    double[] values = new double[most];
    return buffer.fill(
        count,
        (wanted, asText) -> {
          for (long first = 0; first < count; first += most) {
            Batch batch = new Batch(bytes, first, (int) Math.min(most, count - first), size);
            supply.fill(first, bytes.clear().limit(batch.count() * size));
            for (Column column : wanted) {
              fields.get(column.position()).read(batch, values);
              buffer.put(first, batch.count(), column.position(), 1, values);
            }
          }
        });
  }
}
