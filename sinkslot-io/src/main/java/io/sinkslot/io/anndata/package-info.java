/**
 * Reads AnnData's .h5ad files. jHDF finds the arrays; their bytes are read here, within the limits.
 */
@NullMarked
package io.sinkslot.io.anndata;

import org.jspecify.annotations.NullMarked;
