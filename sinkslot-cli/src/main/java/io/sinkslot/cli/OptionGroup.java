package io.sinkslot.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/**
 * Options that belong together. They are {@link Flag}s and no annotated fields, so that a plain
 * call can be read without picocli; other commands mix a group in as usual.
 */
@Command // Picocli mixes in no class that lacks all of its annotations.
abstract class OptionGroup {
  private final List<Flag<?>> flags = new ArrayList<>();
  private final List<OptionGroup> parts = new ArrayList<>();
  private @Nullable Call call;

  /** Declares an option. The help lists them in this order. */
  final <T> Flag<T> add(Flag<T> flag) {
    flags.add(flag);
    return flag;
  }

  final <G extends OptionGroup> G include(G part) {
    flags.addAll(part.flags());
    parts.add(part);
    return part;
  }

  final List<Flag<?>> flags() {
    return flags;
  }

  /** Gives a command these options, and takes their values from it. */
  @Spec(Spec.Target.MIXEE)
  final void joinCommand(CommandSpec command) {
    for (Flag<?> flag : flags) {
      command.addOption(flag.toSpec());
    }
    takeFrom(new ParsedCall(command));
  }

  final void takeFrom(Call source) {
    call = source;
    for (OptionGroup part : parts) {
      part.takeFrom(source);
    }
  }

  final Call called() {
    return Objects.requireNonNull(call, "the options belong to no command");
  }

  final <T> @Nullable T get(Flag<T> flag) {
    return flag.type().cast(called().value(flag.name()));
  }

  final <T> T get(Flag<T> flag, T usual) {
    return Objects.requireNonNullElse(get(flag), usual);
  }

  /** Returns the file that an option names, if any. */
  final List<Path> paths(Flag<Path> flag) {
    Path path = get(flag);
    return path == null ? List.of() : List.of(path);
  }

  final boolean isOn(Flag<Boolean> flag) {
    return get(flag, false);
  }

  /** Returns whether the command has an option, of this group or not, and it was given. */
  final boolean isGiven(String option) {
    Object value = called().value(option);
    return value != null && !value.equals(false);
  }

  private record ParsedCall(CommandSpec command) implements Call {
    @Override
    public String name() {
      return command.name();
    }

    @Override
    public boolean offers(String option) {
      return command.optionsMap().containsKey(option);
    }

    @Override
    public @Nullable Object value(String option) {
      OptionSpec spec = command.optionsMap().get(option);
      return spec == null || spec.originalStringValues().isEmpty() ? null : spec.getValue();
    }

    @Override
    public PrintWriter out() {
      return command.commandLine().getOut();
    }

    @Override
    public PrintWriter err() {
      return command.commandLine().getErr();
    }
  }
}
