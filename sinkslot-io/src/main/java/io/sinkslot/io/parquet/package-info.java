/**
 * Reads Parquet. Apache's library parses the metadata; its decoders of pages come in jars that
 * share packages, which the module path forbids, so pages are decoded here.
 */
@NullMarked
package io.sinkslot.io.parquet;

import org.jspecify.annotations.NullMarked;
