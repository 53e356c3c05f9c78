package io.sinkslot;

/** The chosen back end is absent, or cannot run the job. No solver falls back to another one. */
public final class BackendException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates the error, with a message that gives the cause and the remedy. */
  public BackendException(String message) {
    super(message);
  }

  /** Creates the error for a failure inside the back end. */
  public BackendException(String message, Throwable cause) {
    super(message, cause);
  }
}
