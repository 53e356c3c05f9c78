package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.testing.ReferenceCase;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CertificatePropertiesTest {
  /** Each shape with each kind of weights, twice; the second time with coarser levels. */
  static Stream<RandomProblem> problems() {
    return IntStream.range(0, 64).mapToObj(seed -> RandomProblem.of(seed, seed < 32 ? 120 : 800));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void bothSolversProveTheirGaps(RandomProblem problem) {
    CertifiedTransport exact =
        ExactSolver.defaults().withPower(problem.power()).solve(problem.source(), problem.target());
    Proofs.assertProves(exact, 1e-9);
    assertThat(exact.entries()).isLessThan(problem.source().size() + problem.target().size());

    for (double gap : new double[] {0.2, 0.01, 1e-4}) {
      CertifiedSolver solver = CertifiedSolver.defaults().withGap(gap).withPower(problem.power());
      Proofs.assertProves(solver.solve(problem.source(), problem.target()), gap);
    }
  }

  @ParameterizedTest
  @MethodSource("problems")
  void theProofHoldsWhenTheLimitComesFirst(RandomProblem problem) {
    CertifiedSolver solver =
        CertifiedSolver.defaults().withGap(1e-6).withPower(problem.power()).withMaxIterations(1);
    CertifiedTransport transport = solver.solve(problem.source(), problem.target());

    Proofs.assertValid(transport);
    assertThat(transport.convergence().iterations()).isLessThanOrEqualTo(1);
    assertThat(transport.convergence().converged()).isEqualTo(transport.gap() <= 1e-6);
  }

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void matchesTheReferenceOptimum(ReferenceCase reference) {
    double optimum = reference.expected("exact_cost");
    double power = reference.expected("power");
    CertifiedTransport exact =
        ExactSolver.defaults().withPower(power).solve(reference.source(), reference.target());
    CertifiedTransport certified =
        CertifiedSolver.defaults().withPower(power).solve(reference.source(), reference.target());

    Proofs.assertProves(exact, 1e-11);
    Proofs.assertProves(certified, 0.01);
    assertThat(exact.cost()).isCloseTo(optimum, within(1e-12 * optimum));
    assertThat(optimum).isBetween(certified.lowerBound(), certified.cost() * (1 + 1e-12));
  }
}
