package io.sinkslot.internal.policy;

import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.Settings;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.internal.runtime.Workers;
import java.util.List;
import java.util.Set;

/** An open engine, with the threads for the policy's own work. Every method runs on one. */
public final class Machine implements AutoCloseable {
  private final Backend backend;
  private final Engine engine;
  private final Workers workers;
  private final Set<Ability> abilities;
  private final Settings settings;

  private Machine(Settings settings, boolean profiled) {
    this.settings = settings;
    backend = Backend.named(settings.backend());
    engine = profiled ? backend.openProfiled(settings) : backend.open(settings);
    workers = engine.hostThreads().orElseGet(() -> new Workers(settings.threads()));
    abilities = engine.abilities();
  }

  /**
   * Opens the settings' back end.
   *
   * @param method the subject of a refusal
   * @throws BackendException if it is absent, or lacks an ability
   */
  public static Machine open(Settings settings, String method, Ability... needed) {

    Machine machine = new Machine(settings, false);
    if (!machine.abilities.containsAll(List.of(needed))) {
      machine.close();
      throw new BackendException(
          method
              + " cannot run on the "
              + settings.backend()
              + " back end, only on the cpu back end");
    }
    try {
      machine.require(settings.cost());
    } catch (BackendException e) {
      machine.close();
      throw e;
    }
    return machine;
  }

  /**
   * Keeps from the engine a cost that it does not know.
   *
   * @throws BackendException if it lacks an ability
   */
  public void require(Cost cost) {
    if (!abilities.containsAll(Ability.neededFor(cost))) {
      throw new BackendException(
          "the "
              + cost.name()
              + " cost"
              + (cost.framedPower() < 1 ? " to the power " + cost.power() : "")
              + " cannot run on the "
              + settings.backend()
              + " back end, only on the cpu back end");
    }
  }

  /**
   * Keeps from the engine's iteration marginals that it does not know.
   *
   * @throws BackendException if it lacks the ability
   */
  public void require(Marginals marginals) {
    if (marginals.kind() == Marginals.Kind.UNBALANCED && !can(Ability.PENALTIES)) {
      throw new BackendException(
          "unbalanced transport cannot run on the "
              + settings.backend()
              + " back end, only on the cpu back end");
    }
  }

  /** Opens the settings' back end with a full profile. */
  public static Machine openProfiled(Settings settings) {
    return new Machine(settings, true);
  }

  /** Returns the settings with the default back end, which has every ability. */
  public static Settings onHost(Settings settings) {
    return settings.withBackend(Settings.defaults().backend()).withDevice(0);
  }

  public Backend backend() {
    return backend;
  }

  public Engine engine() {
    return engine;
  }

  public Workers workers() {
    return workers;
  }

  public boolean can(Ability ability) {
    return abilities.contains(ability);
  }

  @Override
  public void close() {
    workers.close();
    engine.close();
  }
}
