package io.sinkslot;

import java.util.Locale;

/** Thrown where a value is only right at the optimum, and the solve stopped short of it. */
public final class NotConvergedException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private NotConvergedException(String message) {
    super(message);
  }

  /** Returns the exception for a derivative whose own linear solve stopped short. */
  public static NotConvergedException ofLinearSolve(String wanted, int steps, double residual) {
    return new NotConvergedException(
        String.format(
            Locale.ROOT,
            "%s needs a converged linear solve, and this one stopped after %d steps with a relative"
                + " residual of %.2g; raise epsilon",
            wanted,
            steps,
            residual));
  }

  /** Throws unless the solve converged; {@code wanted} is the subject of the message. */
  public static void check(Transport transport, String wanted) {
    Convergence convergence = transport.convergence();
    if (!convergence.converged()) {
      throw new NotConvergedException(
          String.format(
              Locale.ROOT,
              "%s needs a converged solve, and this one stopped after %d iterations with a marginal"
                  + " error of %.2g; raise the iteration limit, epsilon or the tolerance",
              wanted,
              convergence.iterations(),
              convergence.marginalError()));
    }
  }
}
