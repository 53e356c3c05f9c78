/** Optimal transport between point clouds. */
module io.sinkslot.core {
  requires static jdk.incubator.vector;
  requires static org.jspecify;
  requires org.slf4j;

  exports io.sinkslot;
  exports io.sinkslot.align;
  exports io.sinkslot.backend;
  exports io.sinkslot.baseline;
  exports io.sinkslot.certified;
  exports io.sinkslot.gradient;
  exports io.sinkslot.pairwise;
  exports io.sinkslot.samples;
  exports io.sinkslot.transfer;

  uses io.sinkslot.backend.Backend;
}
