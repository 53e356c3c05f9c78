package io.sinkslot.tornado.graphs;

/** Which pairs a plan has, and the stages that serve them. */
enum Pairs {
  LISTED(Stage.LOG_KERNEL, Stage.ITERATE, Stage.MEASURE, Stage.VECTORS),
  ALL(Stage.ABSORB, Stage.ITERATE_ALL, Stage.MEASURE_ALL, Stage.VECTORS_ALL);

  final Stage absorb;
  final Stage iterate;
  final Stage measure;
  final Stage vectors;

  Pairs(Stage absorb, Stage iterate, Stage measure, Stage vectors) {
    this.absorb = absorb;
    this.iterate = iterate;
    this.measure = measure;
    this.vectors = vectors;
  }
}
