package org.treebo.problem;

/** An objective, a bridge or a run cannot go on. The message says why, in the user's terms. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RunException(String message) {
    super(message);
  }

  public RunException(String message, Throwable cause) {
    super(message, cause);
  }
}
