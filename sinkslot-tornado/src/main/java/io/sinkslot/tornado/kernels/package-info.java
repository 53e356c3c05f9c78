/**
 * The kernels: Java methods that TornadoVM compiles for a device, one class a stage.
 *
 * <p>Both clouds are numbered together as <em>nodes</em>, sources first. Every node has a
 * <em>row</em> that lists its neighbours in the other cloud, so the sources' rows are the support
 * in CSR, the targets' rows are the support in CSC, and one kernel serves both sides.
 *
 * <p>TornadoVM miscompiles some ordinary Java without a word, so kernels keep to these rules:
 *
 * <ul>
 *   <li>no early {@code return}, no {@code break}, one condition to a loop, and never a loop in
 *       both arms of an {@code if};
 *   <li>no local array handed to a helper, where its indices can turn into byte offsets;
 *   <li>no helper of more than 600 compiler nodes, where reading an array takes about 20;
 *   <li>no shift or division of a negative integer, and no cast from {@code float} to {@code long};
 *   <li>no infinities, and no reliance on {@code double} {@code exp}, {@code log} or {@code pow}
 *       being better than float32, which on PTX they are not;
 *   <li>sizes come from {@link io.sinkslot.tornado.kernels.Control}, since scalar arguments and
 *       array lengths are compiled in;
 *   <li>no constant bound on a long loop, which would be unrolled into hundreds of registers;
 *   <li>no {@code double} unless the device has it, which is a compiled-in argument;
 *   <li>every kernel takes its size from {@link io.sinkslot.tornado.kernels.Launch}, which checks
 *       its grid;
 *   <li>no atomics, so that the same input always gives the same bits.
 * </ul>
 */
@NullMarked
package io.sinkslot.tornado.kernels;

import org.jspecify.annotations.NullMarked;
