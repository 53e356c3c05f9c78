package io.sinkslot.certified;

/** Placeholder (owner: certified): delete it with your first class. */
final class Placeholder {}
