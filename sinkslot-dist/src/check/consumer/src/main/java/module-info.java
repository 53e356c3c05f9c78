module consumer {
  requires io.sinkslot.core;
}
