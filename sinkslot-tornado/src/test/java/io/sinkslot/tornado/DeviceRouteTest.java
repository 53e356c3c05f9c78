package io.sinkslot.tornado;

import io.sinkslot.Settings;
import io.sinkslot.testing.RouteContract;

/** The reference cases and the edge cases, end to end on the device. */
class DeviceRouteTest extends RouteContract {
  @Override
  protected Settings route() {
    return Devices.solver().settings();
  }
}
