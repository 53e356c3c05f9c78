import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Workspace;
import java.util.List;

/** Fails unless every cost that the release lacked is kept from the relay, and refused by name. */
public final class NewCosts {
  public static void main(String[] arguments) {
    PointCloud cloud = PointCloud.of(new double[] {1, 2, 3, 5}, 2);
    SinkSlot relayed = SinkSlot.defaults().withBackend("relay");
    for (Cost cost :
        List.of(
            Cost.euclidean().withPower(0.5),
            Cost.manhattan(),
            Cost.cosine(),
            Cost.greatCircle(),
            Cost.function("flat", (x, y) -> 1))) {
      expectRefusal(cost, () -> relayed.withCost(cost).solve(cloud, cloud));
      try (Workspace open = relayed.openWorkspace()) {
        expectRefusal(cost, () -> open.solve(cloud, cloud, relayed.settings().withCost(cost)));
      }
    }
    System.out.println("It is handed no cost that it does not know.");
  }

  private static void expectRefusal(Cost cost, Runnable solve) {
    try {
      solve.run();
    } catch (BackendException refusal) {
      if (refusal.getMessage().contains(cost.name() + " cost")) {
        return;
      }
      throw refusal;
    }
    throw new AssertionError("the back end was handed " + cost);
  }
}
