package io.sinkslot.cli;

import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An option, as both picocli and a {@link PlainCall} read it.
 *
 * @param type of its value: a switch is a Boolean, and a List takes a word each time it is given
 * @param description empty to leave it out of the help
 * @param negatable whether it also has a form that begins with --no-
 */
record Flag<T>(
    List<String> names, String label, Class<T> type, String description, boolean negatable) {
  static <T> Flag<T> of(String name, String label, Class<T> type, String description) {
    return new Flag<>(List.of(name), label, type, description, false);
  }

  static Flag<Path> ofFile(String name, String description) {
    return of(name, "FILE", Path.class, description);
  }

  static Flag<Boolean> ofSwitch(List<String> names, String description) {
    return new Flag<>(names, "", Boolean.class, description, false);
  }

  String name() {
    return names.get(0);
  }

  boolean isSwitch() {
    return type == Boolean.class;
  }

  OptionSpec toSpec() {
    OptionSpec.Builder builder =
        OptionSpec.builder(names.toArray(String[]::new))
            .type(type)
            .negatable(negatable)
            .hidden(description.isEmpty())
            .description(description);
    // With no arity of its own, a switch also takes =true and =false.
    if (!isSwitch()) {
      builder.paramLabel(label).arity("1");
    }
    return (type == List.class ? builder.auxiliaryTypes(String.class) : builder).build();
  }
}
