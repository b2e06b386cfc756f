package org.treebo.problem;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** How an evaluation ended. */
public enum Status {
  /** Every number is finite. */
  OK,
  /** The model raised an error or ended with an error code. */
  ERROR,
  /** The value or a constraint is NaN or infinite. */
  NOT_FINITE,
  /** The result has the wrong type or size. */
  BAD_RESULT,
  /** The model ran past its time limit. */
  TIMEOUT,
  /** The model's process died or quit. */
  CRASH;

  /** The name in files, such as {@code ok} or {@code not-finite}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The status whose {@link #label()} is given, if there is one. */
  public static Optional<Status> ofLabel(String label) {
    return Arrays.stream(values()).filter(status -> status.label().equals(label)).findFirst();
  }
}
