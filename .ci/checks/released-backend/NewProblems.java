import io.sinkslot.BackendException;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Workspace;
import java.util.List;

/**
 * Fails unless every problem that the release lacked is kept from the relay, and refused by name.
 */
public final class NewProblems {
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
      expectRefusals(cost.name() + " cost", relayed, relayed.withCost(cost), cloud);
    }
    expectRefusals("unbalanced", relayed, relayed.withMarginals(Marginals.unbalanced(1)), cloud);
    System.out.println("It is handed no cost and no marginals that it does not know.");
  }

  private static void expectRefusals(String name, SinkSlot old, SinkSlot asked, PointCloud cloud) {
    expectRefusal(name, () -> asked.solve(cloud, cloud));
    try (Workspace open = old.openWorkspace()) {
      expectRefusal(name, () -> open.solve(cloud, cloud, asked.settings()));
    }
  }

  private static void expectRefusal(String name, Runnable solve) {
    try {
      solve.run();
    } catch (BackendException refusal) {
      if (refusal.getMessage().contains(name)) {
        return;
      }
      throw refusal;
    }
    throw new AssertionError("the back end was handed " + name);
  }
}
