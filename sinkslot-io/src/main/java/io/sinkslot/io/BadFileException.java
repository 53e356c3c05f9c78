package io.sinkslot.io;

/**
 * A file that cannot be read as asked, or a path that cannot be written. The message names the
 * file, the place in it, the cause and, where there is one, the option that settles it.
 */
public final class BadFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** A fault that the message explains in full. */
  public BadFileException(String message) {
    super(message);
  }

  /** A fault that the message explains in full, and that came to light as {@code cause}. */
  public BadFileException(String message, Throwable cause) {
    super(message, cause);
  }
}
