package io.sinkslot.pairwise;

/** Placeholder (owner: pairwise): delete it with your first class. */
final class Placeholder {}
