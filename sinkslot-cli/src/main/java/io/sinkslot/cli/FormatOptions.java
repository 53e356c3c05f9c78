package io.sinkslot.cli;

import io.sinkslot.io.CloudReader;
import io.sinkslot.io.FileFormat;
import java.util.ArrayList;
import java.util.List;

/** Gives a command every {@link FileOption} in its three forms, and makes readers from them. */
final class FormatOptions extends OptionGroup {
  static final String EVERY = "";
  static final String SOURCE = "source-";
  static final String TARGET = "target-";

  private static final List<String> SIDES = List.of(EVERY, SOURCE, TARGET);

  /** A file of a command; {@code cloud} is false for one of weights, labels or costs. */
  record Use(String side, FileFormat format, boolean cloud) {}

  FormatOptions() {
    for (FileOption option : FileOption.values()) {
      for (String side : SIDES) {
        boolean negatable = option == FileOption.HEADER || option == FileOption.TOTAL_ROW;
        add(
            new Flag<>(
                List.of(option.flag(side)),
                option.label,
                option.type(),
                describe(option, side),
                negatable));
      }
    }
  }

  private static String describe(FileOption option, String side) {
    if (side.equals(EVERY)) {
      return option.description;
    }
    if (option != FileOption.WHERE) {
      return "";
    }
    return side.equals(SOURCE)
        ? "The same for the source alone, so that one file can give both sides."
        : "And for the target. Every option from --columns to --encoding has these two forms.";
  }

  /** The reader of a side's cloud or, without {@code cloud}, of its other files. */
  CloudReader reader(String side, boolean cloud) {
    CloudReader reader = CloudReader.defaults();
    for (FileOption option : FileOption.values()) {
      for (String word :
          cloud || option.isAboutSpelling() ? words(option, side) : List.<String>of()) {
        reader = option.apply(reader, word);
      }
    }
    return reader;
  }

  /** What holds for a side: its own form replaces the general one, but conditions add up. */
  List<String> words(FileOption option, String side) {
    List<String> words = new ArrayList<>(given(option, side));
    if (!side.equals(EVERY) && (words.isEmpty() || option == FileOption.WHERE)) {
      words.addAll(given(option, EVERY));
    }
    return option == FileOption.COLUMNS && !words.isEmpty()
        ? List.of(String.join(",", words))
        : words;
  }

  /** Refuses, before anything is read, an option for one side in a command that has no sides. */
  void refuseSides() {
    for (FileOption option : FileOption.values()) {
      for (String side : List.of(SOURCE, TARGET)) {
        if (!given(option, side).isEmpty()) {
          throw new IllegalArgumentException(
              option.flag(side) + " is for two clouds; use " + option.flag(EVERY));
        }
      }
    }
  }

  /** Refuses an option that applies to none of these files. */
  void refuseUnused(List<Use> files) {
    for (FileOption option : FileOption.values()) {
      for (String side : SIDES) {
        boolean unused = !given(option, side).isEmpty();
        for (Use file : files) {
          unused &= !reaches(option, side, file);
        }
        if (unused) {
          throw new IllegalArgumentException(
              option.flag(side)
                  + " applies to none of the files"
                  + (option == FileOption.IMAGE ? "; --grid reads a matrix as a density" : ""));
        }
      }
    }
  }

  private boolean reaches(FileOption option, String side, Use file) {
    boolean replaced = option != FileOption.WHERE && !given(option, file.side()).isEmpty();
    return (side.equals(file.side()) || (side.equals(EVERY) && !replaced))
        && (file.cloud() || option.isAboutSpelling())
        && option.appliesTo(file.format());
  }

  private List<String> given(FileOption option, String side) {
    Object value = called().value(option.flag(side));
    if (value instanceof List<?> values) {
      return values.stream().map(String::valueOf).toList();
    }
    return value == null ? List.of() : List.of(value.toString());
  }
}
