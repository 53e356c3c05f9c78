package io.sinkslot.cli;

import io.sinkslot.io.CloudFile;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Degrees are no plane, and the great-circle cost takes the latitude first. */
final class Places {
  private static final List<String> LATITUDE = List.of("latitude", "lat");
  private static final List<String> LONGITUDE = List.of("longitude", "lon", "long", "lng");

  private Places() {}

  /**
   * Looks at a file whose columns name places; {@code cost} is the option, if the command has it.
   */
  static void check(CloudFile file, @Nullable OptionSpec cost, Consumer<String> notes) {
    List<String> names =
        file.columnNames().stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    if (names.stream().noneMatch(LATITUDE::contains)
        || names.stream().noneMatch(LONGITUDE::contains)) {
      return;
    }
    List<String> given = cost == null ? List.of() : cost.originalStringValues();
    if (given.isEmpty()) {
      notes.accept(
          file.name()
              + ": latitude and longitude are taken for a flat map"
              + (cost == null ? "." : "; --cost great-circle measures kilometres on the globe."));
    } else if (LONGITUDE.contains(names.get(0))
        && given.stream().anyMatch("great-circle"::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          file.name()
              + ": --cost great-circle takes the latitude first; give that order with --columns");
    }
  }
}
