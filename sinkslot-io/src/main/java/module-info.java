/** Reads and writes clouds and results, and draws them. */
module io.sinkslot.io {
  requires transitive io.sinkslot.core;
  requires aircompressor;
  requires ch.randelshofer.fastdoubleparser;
  requires com.ning.compress.lzf;
  requires dec; // Brotli
  requires io.jhdf;
  requires java.desktop;
  requires laszip4j;
  requires parquet.format.structures;
  requires static org.jspecify;
  requires org.jfree.jfreechart;

  // What the automatic modules above need, and cannot ask for themselves.
  requires jdk.unsupported;
  requires org.apache.commons.lang3;

  exports io.sinkslot.io;
  exports io.sinkslot.io.picture;
}
