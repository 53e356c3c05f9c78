/** Floor 3, policy: what to do next. It reaches an engine only through the seam. */
@NullMarked
package io.sinkslot.internal.policy;

import org.jspecify.annotations.NullMarked;
