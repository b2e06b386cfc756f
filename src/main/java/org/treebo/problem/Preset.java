package org.treebo.problem;

import java.util.Locale;

/** A variant of TreeBO. */
public enum Preset {
  /** The published method. */
  PAPER;

  /** What a new run uses unless told otherwise. A stored run keeps its own. */
  public static final Preset DEFAULT = PAPER;

  /** The name in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
