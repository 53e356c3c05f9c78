package io.sinkslot.backend;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.internal.runtime.Workers;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;

/**
 * An open back end, which holds one problem at a time and keeps its arrays to itself. One thread
 * uses it. The same calls must give the same bits in every engine of a device.
 *
 * <p>Every method runs through this interface, and differs only in the pairs that it loads. An
 * engine must slice. The other operations are optional: the policy calls them only if {@link
 * #abilities()} lists them, and otherwise refuses the method. In all of them the settings have ε
 * and the precision present, and a callback may throw to cancel.
 */
public interface Engine extends Iterates, PlanReader, AutoCloseable {
  /**
   * Builds the prior and its costs, in place of the problem before, and sets the potentials to 0.
   *
   * <p>Along each direction both clouds are sorted by the projection of their {@link
   * PreparedCloud#centred() centred} points; ties go by those coordinates, axis after axis, and
   * then by index. The cumulative masses are matched in that order. A piece of mass is left out if
   * it is {@link Problem#isDust dust}.
   *
   * @param settings with the directions, the precision and ε present
   * @param progress to be told the share done now and then; it may throw to cancel
   * @throws io.sinkslot.JobTooLargeException if the problem cannot fit
   * @throws io.sinkslot.BackendException if the back end cannot run it
   */
  PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress);

  /** Returns what this engine offers beyond {@link #load}. */
  default Set<Ability> abilities() {
    return Set.of();
  }

  /**
   * Like {@link #load}, for given pairs and costs. Of the plan's readings, only {@link #plan()} is
   * then used.
   *
   * @param plain whether the iteration is the textbook's, in the log domain
   */
  default PriorSummary loadPairs(GivenPairs pairs, Precision precision, boolean plain) {
    throw new BackendException("this back end cannot iterate on given pairs");
  }

  /**
   * Like {@link #load}, for all pairs, which it must not store. The summary's largest cost may be
   * any upper bound, but is 0 if all costs are. The engine must offer {@link #reversed()}. A long
   * pass should ask the settings' cancellation test.
   */
  default PriorSummary loadAllPairs(
      Problem problem, AllPairs pairs, Settings settings, DoubleConsumer progress) {
    throw new BackendException("this back end cannot iterate on all pairs");
  }

  /**
   * Prices all pairs, and leaves what is loaded as it is. A proof rests on the answer, so the
   * minima must be those of a float64 search, or lower.
   *
   * @param checkpoint to be called often, on the calling thread
   */
  default Prices price(PriceQuery query, Runnable checkpoint) {
    throw new BackendException("this back end cannot price pairs");
  }

  /** Solves the 1D problem along each direction, in memory that does not grow with their number. */
  default SliceAverages averageSlices(
      Problem problem, Directions directions, DoubleConsumer progress) {
    throw new BackendException("this back end cannot average slices");
  }

  /**
   * Lends the threads of the built-in engine to the policy, so that two teams do not compete for
   * the cores. Other engines leave this as it is.
   */
  @SuppressWarnings("exports") // Only core calls or overrides it.
  default Optional<Workers> hostThreads() {
    return Optional.empty();
  }

  /**
   * Returns a reader of the present plan that outlives this engine, if that takes neither a
   * transfer now nor device memory. Without one, a result that is asked for its plan loads the
   * problem into a new engine.
   */
  default Optional<PlanReader> detach() {
    return Optional.empty();
  }

  /** Returns the totals since the engine was opened. */
  Profile profile();

  /** Returns the totals since the engine was opened, if it drives a device. */
  default Optional<Counts> counts() {
    return Optional.empty();
  }

  /** Releases everything, also after a failure. */
  @Override
  void close();
}
