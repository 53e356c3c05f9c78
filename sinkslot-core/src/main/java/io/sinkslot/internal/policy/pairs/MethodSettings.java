package io.sinkslot.internal.policy.pairs;

import io.sinkslot.Settings;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Lists what a method reads. Checkpoints store these names in this order, so neither may change.
 */
public final class MethodSettings {
  public static final String DIRECTIONS = "directions";
  public static final String EPSILON = "epsilon";

  private static final String AUTOMATIC = "auto";

  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Adds what a method with slices reads. */
  public MethodSettings slicing(Settings settings) {
    return with("slices", settings.slices())
        .with(DIRECTIONS, settings.directions().map(Object.class::cast).orElse(AUTOMATIC));
  }

  /** Adds what an entropic method reads. */
  public MethodSettings scaling(Settings settings) {
    return with(
            EPSILON, settings.epsilon().isPresent() ? settings.epsilon().getAsDouble() : AUTOMATIC)
        .with("tolerance", settings.tolerance())
        .with("norm", settings.norm())
        .with("plain", settings.plain())
        .with("precision", settings.precision().map(Object.class::cast).orElse(AUTOMATIC));
  }

  /** Adds a setting of the method's own. */
  public MethodSettings with(String name, Object value) {
    values.put(name, value);
    return this;
  }

  public Map<String, Object> toMap() {
    return Collections.unmodifiableMap(values);
  }
}
