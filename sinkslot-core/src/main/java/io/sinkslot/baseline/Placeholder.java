package io.sinkslot.baseline;

/** Placeholder (owner: baselines): delete it with your first class. */
final class Placeholder {}
