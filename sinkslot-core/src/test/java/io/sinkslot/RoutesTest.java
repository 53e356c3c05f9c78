package io.sinkslot;

import io.sinkslot.testing.RouteContract;
import org.junit.jupiter.api.Nested;

/** Every CPU route against the shared contract. */
class RoutesTest {
  @Nested
  class Fast extends RouteContract {
    @Override
    protected Settings route() {
      return Settings.defaults().withPrecision(Precision.FLOAT32);
    }
  }

  @Nested
  class FastFloat64 extends RouteContract {
    @Override
    protected Settings route() {
      return Settings.defaults().withPrecision(Precision.FLOAT64);
    }
  }

  @Nested
  class Plain extends RouteContract {
    @Override
    protected Settings route() {
      return Settings.defaults().withPlain(true).withPrecision(Precision.FLOAT32);
    }
  }

  @Nested
  class PlainFloat64 extends RouteContract {
    @Override
    protected Settings route() {
      return Settings.defaults().withPlain(true).withPrecision(Precision.FLOAT64);
    }
  }
}
