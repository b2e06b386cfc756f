package org.treebo.problem;

import java.util.Locale;

/** The correlation of a leaf's model. The first two are DiceKriging's. */
public enum KernelType {
  /** exp(-Σ (|h_k| / θ_k)^p_k). */
  POWEXP,
  /** Π (1 + a_k + a_k² / 3) exp(-a_k), with a_k = √5 |h_k| / θ_k. */
  MATERN52,
  /**
   * exp(-Σ t_k / (1 + κ t_k)), with t_k = (|h_k| / θ_k)^p_k. At κ = 0 it is {@link #POWEXP}. A
   * greater κ limits what one coordinate can take from the correlation, so that points far apart in
   * a few coordinates still inform each other. The likelihood chooses κ.
   */
  SATURATING;

  /** The name in files and on the command line. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
