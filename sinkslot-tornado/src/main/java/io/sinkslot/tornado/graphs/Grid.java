package io.sinkslot.tornado.graphs;

import uk.ac.manchester.tornado.api.WorkerGrid;

/**
 * The work-items of one launch.
 *
 * @param groups work-groups along the first axis
 * @param lanes work-items in a group
 * @param layers the extent of the second axis
 */
record Grid(long groups, int lanes, int layers) {
  /** The work-group of kernels that do not care; no launch but Sinkhorn's has a larger one. */
  static final int LANES = 256;

  /** Returns at least one work-item for each item; kernels ignore the spare ones. */
  static Grid ofItems(long items) {
    return ofItems(items, LANES);
  }

  static Grid ofItems(long items, int lanes) {
    return ofGroups(Math.max(1, Math.ceilDiv(items, lanes)), lanes);
  }

  static Grid ofGroups(long groups, int lanes) {
    return new Grid(groups, lanes, 1);
  }

  Grid times(int count) {
    return new Grid(groups, lanes, count);
  }

  void applyTo(WorkerGrid worker) {
    worker.setGlobalWork(groups * lanes, layers, 1);
    worker.setLocalWork(lanes, 1, 1);
  }
}
