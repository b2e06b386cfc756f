package org.treebo.problem;

import java.util.Locale;

/** The correlation of a leaf's model. Both are products over the coordinates, as DiceKriging's. */
public enum KernelType {
  /** exp(-Σ (|h_k| / θ_k)^p_k). */
  POWEXP,
  /** Π (1 + a_k + a_k² / 3) exp(-a_k), with a_k = √5 |h_k| / θ_k. */
  MATERN52;

  /** The name in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
