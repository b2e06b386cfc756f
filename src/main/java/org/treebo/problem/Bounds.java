package org.treebo.problem;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The box to search. A variable whose two bounds are equal is fixed at that value. */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;

  private Bounds(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * A box with bounds for each variable.
   *
   * @throws InputException if the bounds do not describe a finite box
   */
  public static Bounds of(double[] lower, double[] upper) {
    if (lower.length != upper.length || lower.length == 0) {
      throw new InputException(
          "there are "
              + lower.length
              + " lower and "
              + upper.length
              + " upper bounds: give one of each for every variable");
    }
    for (int k = 0; k < lower.length; k++) {
      String given =
          "x" + (k + 1) + " has lower bound " + lower[k] + " and upper bound " + upper[k];
      if (!Double.isFinite(upper[k] - lower[k])) {
        throw new InputException(given + ": give finite bounds with a finite difference");
      }
      if (lower[k] > upper[k]) {
        throw new InputException(given + ", the wrong way round: swap them");
      }
    }
    return new Bounds(lower.clone(), upper.clone());
  }

  /** A box with the same bounds for every variable. */
  public static Bounds cube(int dimension, double lower, double upper) {
    if (dimension < 1) {
      throw new InputException("the dimension is " + dimension + ": give at least 1");
    }
    double[] lowers = new double[dimension];
    double[] uppers = new double[dimension];
    Arrays.fill(lowers, lower);
    Arrays.fill(uppers, upper);
    return of(lowers, uppers);
  }

  public int dimension() {
    return lower.length;
  }

  public double[] lower() {
    return lower.clone();
  }

  public double lower(int variable) {
    return lower[variable];
  }

  public double[] upper() {
    return upper.clone();
  }

  public double upper(int variable) {
    return upper[variable];
  }

  /** Whether the point has this dimension and lies in the box, its faces included. */
  public boolean contains(double[] x) {
    boolean inside = x.length == lower.length;
    for (int k = 0; inside && k < x.length; k++) {
      inside = x[k] >= lower[k] && x[k] <= upper[k];
    }
    return inside;
  }

  /** Maps the unit cube onto the box as {@code lower + u (upper - lower)}, never past a bound. */
  public double[] fromUnit(double[] unit) {
    double[] x = new double[lower.length];
    for (int k = 0; k < x.length; k++) {
      double scaled = lower[k] + unit[k] * (upper[k] - lower[k]);
      x[k] = unit[k] >= 1 ? upper[k] : Math.max(lower[k], Math.min(upper[k], scaled));
    }
    return x;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bounds that
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(lower) + Arrays.hashCode(upper);
  }

  @Override
  public String toString() {
    return Arrays.toString(lower) + " to " + Arrays.toString(upper);
  }
}
