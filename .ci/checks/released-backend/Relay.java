import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import io.sinkslot.pairwise.Pairwise;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/**
 * A third party's back end, which implements only what the release required and hands the work to
 * the CPU. It stands for code that cannot be changed, so never adapt it to a new interface.
 */
public final class Relay implements Backend {
  private static final AtomicInteger ITERATIONS = new AtomicInteger();

  @Override
  public String name() {
    return "relay";
  }

  @Override
  public List<String> devices() {
    return List.of("the CPU, at one remove");
  }

  @Override
  public Engine open(Settings settings) {
    return new RelayEngine(Backend.named("cpu").open(settings.withBackend("cpu")));
  }

  private record RelayEngine(Engine cpu) implements Engine {
    @Override
    public PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress) {
      return cpu.load(problem, settings, progress);
    }

    @Override
    public void setEpsilon(double epsilon) {
      cpu.setEpsilon(epsilon);
    }

    @Override
    public void setPotentials(double[] source, double[] target) {
      cpu.setPotentials(source, target);
    }

    @Override
    public double[] sourcePotential() {
      return cpu.sourcePotential();
    }

    @Override
    public double[] targetPotential() {
      return cpu.targetPotential();
    }

    @Override
    public MarginalError iterate(int count, double relaxation) {
      ITERATIONS.addAndGet(count);
      return cpu.iterate(count, relaxation);
    }

    @Override
    public Evaluation evaluate() {
      return cpu.evaluate();
    }

    @Override
    public PlanRows plan() {
      return cpu.plan();
    }

    @Override
    public double[] sourceGradient() {
      return cpu.sourceGradient();
    }

    @Override
    public double[] barycentricMap() {
      return cpu.barycentricMap();
    }

    @Override
    public Profile profile() {
      return cpu.profile();
    }

    @Override
    public void close() {
      cpu.close();
    }
  }

  /** Solves alone and pairwise, reads the plan, and fails unless all agrees with the CPU. */
  public static void main(String[] arguments) {
    PointCloud source = spiral(200, 0);
    PointCloud target = spiral(150, 1);
    double expected = SinkSlot.defaults().solve(source, target).objective();
    SinkSlot relayed = SinkSlot.defaults().withBackend("relay");

    var transport = relayed.solve(source, target);
    if (ITERATIONS.get() == 0 || !transport.convergence().converged()) {
      throw new AssertionError("the back end did not solve: " + transport.convergence());
    }
    expect("the objective", transport.objective(), expected);
    double[] mass = new double[1];
    transport.plan().forEach((row, column, share) -> mass[0] += share);
    expect("the plan's mass", mass[0], 1);
    expect("the entry", Pairwise.of(relayed).solve(List.of(source, target)).objective(0, 1), expected);
    System.out.println("A back end that was compiled against the release loads and solves.");
  }

  private static PointCloud spiral(int points, double turn) {
    double[] coordinates = new double[2 * points];
    for (int i = 0; i < points; i++) {
      coordinates[2 * i] = Math.sqrt(i) * Math.cos(i + turn) + turn;
      coordinates[2 * i + 1] = Math.sqrt(i) * Math.sin(i + turn);
    }
    return PointCloud.of(coordinates, 2);
  }

  private static void expect(String what, double value, double expected) {
    if (!(Math.abs(value - expected) <= 1e-3 * expected)) {
      throw new AssertionError(what + " is " + value + ", not " + expected);
    }
  }
}
