package io.sinkslot.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A command line that leaves no doubt: files, and known options with sound values. Picocli takes
 * longer to start than a small solve takes, so it gets only the rest: help, rare spellings, and
 * every mistake.
 */
final class PlainCall implements Call {
  private final String name;
  private final PrintWriter out;
  private final PrintWriter err;
  private final Map<String, Flag<?>> flags = new HashMap<>();
  private final Map<String, Object> values = new HashMap<>();
  private final List<Path> files = new ArrayList<>();

  private PlainCall(String name, List<Flag<?>> offered, PrintWriter out, PrintWriter err) {
    this.name = name;
    this.out = out;
    this.err = err;
    for (Flag<?> flag : offered) {
      for (String spelling : flag.names()) {
        flags.put(spelling, flag);
      }
    }
  }

  /** Reads a command's name and what follows it, if that is plain. */
  static Optional<PlainCall> of(
      String[] words, List<Flag<?>> offered, PrintWriter out, PrintWriter err) {
    PlainCall call = new PlainCall(words[0], offered, out, err);
    try {
      for (int at = 1; at < words.length; ) {
        at += call.read(words[at], at + 1 < words.length ? words[at + 1] : "");
      }
      return Optional.of(call);
    } catch (IllegalArgumentException notPlain) {
      return Optional.empty();
    }
  }

  /** Returns how many words it took. */
  private int read(String word, String next) {
    if (word.equals("-") || !word.startsWith("-")) {
      files.add(Path.of(plain(word)));
      return 1;
    }
    int equals = word.indexOf('=');
    Flag<?> flag = flags.get(equals < 0 ? word : word.substring(0, equals));
    if (flag == null || (flag.isSwitch() && equals >= 0)) {
      throw new IllegalArgumentException(word);
    }
    if (flag.isSwitch()) {
      put(flag, true);
      return 1;
    }
    put(flag, convert(flag, plain(equals < 0 ? next : word.substring(equals + 1))));
    return equals < 0 ? 2 : 1;
  }

  private static String plain(String word) {
    if (word.isEmpty() || (word.startsWith("-") && word.length() > 1)) {
      throw new IllegalArgumentException(word);
    }
    return word;
  }

  private void put(Flag<?> flag, Object value) {
    if (values.put(flag.name(), value) != null) {
      throw new IllegalArgumentException(flag.name());
    }
  }

  private static Object convert(Flag<?> flag, String word) {
    Class<?> type = flag.type();
    if (type == String.class || type == List.class) {
      return type == List.class ? List.of(word) : word;
    }
    if (type == Path.class) {
      return Path.of(word);
    }
    if (type == Double.class) {
      return Double.valueOf(word);
    }
    if (type == Long.class) {
      return Long.valueOf(word);
    }
    if (type == Integer.class) {
      return Integer.valueOf(word);
    }
    for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
      if (constant.toString().equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(word);
  }

  /** Returns the words that are no options. */
  List<Path> files() {
    return files;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public boolean offers(String option) {
    return flags.containsKey(option);
  }

  @Override
  public @Nullable Object value(String option) {
    Flag<?> flag = flags.get(option);
    return flag == null ? null : values.get(flag.name());
  }

  @Override
  public PrintWriter out() {
    return out;
  }

  @Override
  public PrintWriter err() {
    return err;
  }
}
