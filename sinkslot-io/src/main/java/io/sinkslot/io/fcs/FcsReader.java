package io.sinkslot.io.fcs;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.Records;
import io.sinkslot.io.columns.Records.Field;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the events of an FCS file. */
public final class FcsReader {
  private FcsReader() {}

  /** Reads the first data set, or the one whose number the settings give as their part. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    try (RandomFile file = source.rest(0, origin)) {
      DataSet set = choose(file, settings.array, origin);
      if (!set.text("$MODE").isEmpty() && !set.text("$MODE").equalsIgnoreCase("L")) {
        throw origin.fault("it holds histograms and no list of events: its $MODE is not L.");
      }
      long count = set.count("$PAR");
      Limits.checkColumns(origin, count);
      List<Channel> channels = new ArrayList<>();
      int size = 0;
      for (int number = 1; number <= count; number++) {
        channels.add(Channel.of(set, number, size, settings.raw, origin));
        size += channels.get(number - 1).bytes();
      }
      long events = size == 0 ? 0 : set.events(size);
      if (events <= 0) {
        throw origin.fault("it holds no events.");
      }
      Spillover spillover =
          settings.compensate ? new Spillover(set, channels, settings.raw, origin) : null;
      Records records = new Records(order(set), origin);
      for (Channel channel : channels) {
        Field values = channel.values(settings.raw);
        records.add(
            channel.name(),
            channel.longName(),
            channel.time() && !settings.raw ? Column.Kind.TIME : Column.Kind.COORDINATE,
            spillover == null ? values : spillover.compensated(channel, values));
      }
      return records.read(file, set.dataStart(events, size), events, size, settings);
    }
  }

  private static DataSet choose(RandomFile file, @Nullable String part, Origin origin)
      throws IOException {
    if (part != null && !part.matches("[1-9]\\d{0,5}")) {
      throw origin.fault(
          "its data sets have numbers from 1, and none is " + Origin.quote(part) + ".");
    }
    DataSet set = new DataSet(file, 0, origin);
    for (int number = 1; part != null && number < Integer.parseInt(part); number++) {
      if (set.next() == 0) {
        throw origin.fault("it has only " + Origin.count(number, "data set") + ".");
      }
      set = new DataSet(file, set.next(), origin);
    }
    if (part == null && set.next() > 0 && set.next() < file.size()) {
      origin.note("it has several data sets, and the first was read; FILE/2 names the second.");
    }
    return set;
  }

  private static ByteOrder order(DataSet set) {
    String order = set.text("$BYTEORD").replace(" ", "");
    if (!order.isEmpty() && "1,2,3,4,5,6,7,8".startsWith(order)) {
      return ByteOrder.LITTLE_ENDIAN;
    }
    if (!order.isEmpty() && "8,7,6,5,4,3,2,1".endsWith(order)) {
      return ByteOrder.BIG_ENDIAN;
    }
    throw set.invalid("$BYTEORD");
  }
}
