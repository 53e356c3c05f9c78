package io.sinkslot.cli;

import io.sinkslot.io.CloudFile;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Degrees are no plane, and the great-circle cost takes the latitude first. */
final class Places {
  private static final List<String> LATITUDE = List.of("latitude", "lat");
  private static final List<String> LONGITUDE = List.of("longitude", "lon", "long", "lng");

  private Places() {}

  /** Looks at a file whose columns name places. */
  static void check(CloudFile file, Call call, Consumer<String> notes) {
    List<String> names =
        file.columnNames().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    if (names.stream().noneMatch(LATITUDE::contains)
        || names.stream().noneMatch(LONGITUDE::contains)) {
      return;
    }
    Object cost = call.value("--cost");
    if (cost == null) {
      notes.accept(
          file.name()
              + ": latitude and longitude are taken for a flat map"
              + (call.offers("--cost")
                  ? "; --cost great-circle measures kilometres on the globe."
                  : "."));
    } else if (LONGITUDE.contains(names.get(0))
        && cost.toString().equalsIgnoreCase("great-circle")) {
      throw new IllegalArgumentException(
          file.name()
              + ": --cost great-circle takes the latitude first; give that order with --columns");
    }
  }
}
