/** Floor 3, the CPU engine: it joins the stages of the packages below this one. */
@NullMarked
package io.sinkslot.internal.cpu;

import org.jspecify.annotations.NullMarked;
