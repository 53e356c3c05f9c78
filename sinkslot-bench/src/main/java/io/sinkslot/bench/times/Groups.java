package io.sinkslot.bench.times;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The rows that the project watches, under short names. */
final class Groups {
  private static final String FAR = "half-moons eight-gaussians two-rings";
  private static final String SIMILAR = "square gaussian-3 normal-3 cytometry";
  private static final String LAWS =
      "square cube normal-2 normal-3 clustered-2 clustered-3 heavy-2 heavy-3";

  private final Map<String, List<Row>> groups = new LinkedHashMap<>();

  Groups() {
    add("similar", "gap:%s", SIMILAR, row -> row);
    add("large", "gap:%s:100000", LAWS, row -> row);
    add("million", "gap:square:%s", "100000 1000000", row -> row);
    add("pictures", "gap:%s", "pictures", row -> row.withSolves(1));
    add("wide", "gap:%s", "gaussian-64", row -> row.withSolves(7));
    add("far", "gap:%s", FAR, Row::withWarm);
    add("exact", "exact:%s", SIMILAR, row -> row.withSolves(7));
    add(
        "command",
        "%s",
        "sinkslot:square:3 gap:half-moons gap:cytometry",
        row -> row.withSolves(0).withCommand());
    add("cold", "sinkslot8:%s", "half-moons", row -> row.withSolves(15).withWarm());
    add("sharp", "sharp:%s", "half-moons square gaussian-3", row -> row.withSolves(3));
    add("small", "exact:%s", "square:10 square:100 gaussian-3:10 gaussian-3:100", Row::withWarm);
    add(
        "steady",
        "%s",
        "sinkslot:half-moons sinkslot:eight-gaussians sinkslot:two-rings sinkslot:gaussian-3"
            + " sinkslot:gaussian-64 dense:half-moons:4000 pairwise:half-moons flow:half-moons:2000",
        row -> row.withSolves(1).withWarm());
  }

  /** Returns the rows of a group, or the one row that a name spells out. */
  List<Row> rows(String name) {
    if (name.equals("all")) {
      return groups.values().stream().flatMap(List::stream).distinct().toList();
    }
    List<Row> group = groups.get(name);
    return group == null ? List.of(Row.parse(name)) : group;
  }

  private void add(String group, String pattern, String words, UnaryOperator<Row> measures) {
    groups.put(
        group,
        Arrays.stream(words.split(" ", -1))
            .map(word -> measures.apply(Row.parse(pattern.replace("%s", word))))
            .toList());
  }
}
