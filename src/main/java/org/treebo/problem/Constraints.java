package org.treebo.problem;

import java.util.Locale;

/** What a run does about the constraints that its objective returns. */
public enum Constraints {
  /** The paper's way: the squared violations worsen the value, so the best point may break some. */
  PENALTY,
  /** Each constraint is modelled, and the best point is the best feasible one. */
  ENFORCE;

  /** The name in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
