package io.sinkslot.gradient;

/** Placeholder (owner: gradient): delete it with your first class. */
final class Placeholder {}
