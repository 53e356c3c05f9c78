package io.sinkslot.io.columns;

import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Makes the coordinates of several files mean the same thing. */
public final class ColumnMatcher {
  private List<Column> wanted = List.of();
  private String wantedBy = "";

  /** A matcher that has seen no file. */
  public ColumnMatcher() {}

  /**
   * Puts a file's coordinates in the order of the first file that named its own, where the names
   * are the same. Otherwise they pair by position, unless a name speaks against that. With {@code
   * asChosen} the user has paired them, and only their number counts.
   */
  public void match(Content content, boolean asChosen) {
    List<Column> present = content.coordinates();
    Origin origin = content.origin();
    if (!wanted.isEmpty() && wanted.size() != present.size()) {
      throw origin.fault(
          "its points have dimension "
              + present.size()
              + " (columns "
              + Column.list(present)
              + "), but those of "
              + wantedBy
              + " have dimension "
              + wanted.size()
              + " (columns "
              + Column.list(wanted)
              + "). Choose the same coordinates with --columns.");
    }
    if (!Column.anyNamed(wanted)) {
      wanted = present;
      wantedBy = origin.name();
    } else if (Column.anyNamed(present) && !asChosen) {
      if (!names(wanted, true).equals(names(present, true))) {
        matchByName(content);
      }
      noteOtherAliases(content);
    }
  }

  /** Cytometers keep their channels' names when the markers on them change. */
  private void noteOtherAliases(Content content) {
    for (int k = 0; k < wanted.size(); k++) {
      Column here = content.coordinates().get(k);
      String there = wanted.get(k).alias();
      if (!here.alias().isEmpty() && !there.isEmpty() && !here.alias().equalsIgnoreCase(there)) {
        content
            .origin()
            .note(
                here.place()
                    + " is "
                    + Origin.quote(here.alias())
                    + " here but "
                    + Origin.quote(there)
                    + " in "
                    + wantedBy
                    + "; --columns can pair them by these names.");
        return;
      }
    }
  }

  private void matchByName(Content content) {
    List<Column> present = content.coordinates();
    // Letter case counts only where it tells two columns of one file apart.
    boolean exact = names(wanted, false).stream().distinct().count() < wanted.size();
    List<Integer> order = order(names(wanted, exact), names(present, exact));
    boolean moved = false;
    for (int k = 0; k < order.size(); k++) {
      moved |= order.get(k) >= 0 && order.get(k) != k;
    }
    String both =
        "its columns "
            + Column.list(present)
            + " and those of "
            + wantedBy
            + ", "
            + Column.list(wanted)
            + ", ";
    if (order.contains(-1) && moved) {
      throw content
          .origin()
          .fault(
              both
                  + "share only some names, and in other places. Choose the coordinates with --columns, by name or by number.");
    } else if (order.contains(-1)) {
      content.origin().note(both + "differ in name and were paired by position.");
    } else if (moved) {
      content.reorder(order);
      content.origin().note(both + "were matched by name.");
    }
  }

  private static List<String> names(List<Column> columns, boolean exact) {
    return columns.stream().map(c -> exact ? c.name() : Column.key(c.name())).toList();
  }

  /** Where each wanted name is among the present ones, or -1. */
  private static List<Integer> order(List<String> wanted, List<String> present) {
    Map<String, Integer> places = new HashMap<>();
    for (int k = 0; k < present.size(); k++) {
      places.putIfAbsent(present.get(k), k);
    }
    List<Integer> order = new ArrayList<>();
    for (String name : wanted) {
      Integer place = places.remove(name);
      order.add(place == null ? -1 : place);
    }
    return order;
  }
}
