package io.sinkslot;

/** A job was refused because it cannot fit. The message gives its needs and what to change. */
public final class JobTooLargeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  /** Creates the refusal, with a message for the user. */
  public JobTooLargeException(String message) {
    super(message);
  }
}
