package io.sinkslot.io.parquet;

/**
 * A column of the file, and the columns from {@code first} on that it makes.
 *
 * @param width the length of its vectors, or 0 if it is not read as vectors
 */
record Field(Leaf leaf, int first, int width) {}
