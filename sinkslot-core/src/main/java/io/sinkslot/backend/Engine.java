package io.sinkslot.backend;

import io.sinkslot.Settings;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/**
 * An open back end, which holds one problem at a time and keeps its arrays to itself. One thread
 * uses it. The same calls must give the same bits in every engine of a device.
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

  /** Releases everything, also after a failure. */
  @Override
  void close();
}
