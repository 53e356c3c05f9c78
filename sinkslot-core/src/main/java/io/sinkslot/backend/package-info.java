/** What a back end supplies: the heavy stages of a solve, and nothing of its policy. */
@NullMarked
package io.sinkslot.backend;

import org.jspecify.annotations.NullMarked;
