/** SinkSLOT's stages as TornadoVM task graphs, for OpenCL, PTX, CUDA and Metal devices. */
@SuppressWarnings("module") // The runtime is in the SDK, so it is not there to compile against.
module io.sinkslot.tornado {
  requires io.sinkslot.core;
  requires jdk.management;
  requires org.slf4j;
  requires static org.jspecify;
  requires static tornado.api;

  // TornadoVM finds a kernel by reflection on the method reference that names it.
  opens io.sinkslot.tornado.graphs to
      tornado.runtime;
  opens io.sinkslot.tornado.kernels to
      tornado.runtime;

  provides io.sinkslot.backend.Backend with
      io.sinkslot.tornado.DeviceBackend.OpenCl,
      io.sinkslot.tornado.DeviceBackend.Ptx,
      io.sinkslot.tornado.DeviceBackend.Cuda,
      io.sinkslot.tornado.DeviceBackend.Metal;
}
