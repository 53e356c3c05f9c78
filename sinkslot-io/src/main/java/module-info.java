/** Reads and writes clouds and results, and draws them. */
module io.sinkslot.io {
  requires transitive io.sinkslot.core;
  requires ch.randelshofer.fastdoubleparser;
  requires java.desktop;
  requires static org.jspecify;
  requires org.jfree.jfreechart;

  exports io.sinkslot.io;
  exports io.sinkslot.io.picture;
}
