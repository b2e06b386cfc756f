package org.treebo.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The box to search. A variable whose two bounds are equal is fixed at that value. */
public final class Bounds {
  private final double[] lower;
  private final double[] upper;
  private final BitSet integers;
  private final BitSet logScaled;

  private final List<String> names;

  private Bounds(
      double[] lower, double[] upper, BitSet integers, BitSet logScaled, List<String> names) {
    this.lower = lower;
    this.upper = upper;
    this.integers = integers;
    this.logScaled = logScaled;
    this.names = names;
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
    return of(lower, upper, VariableNames.numbered(lower.length));
  }

  private static Bounds of(double[] lower, double[] upper, List<String> names) {
    Bounds box = new Bounds(lower.clone(), upper.clone(), new BitSet(), new BitSet(), names);
    for (int k = 0; k < lower.length; k++) {
      if (!Double.isFinite(upper[k] - lower[k])) {
        throw new InputException(box.describe(k) + ": give finite bounds with a finite difference");
      }
      if (lower[k] > upper[k]) {
        throw new InputException(box.describe(k) + ", the wrong way round: swap them");
      }
    }
    return box;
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

  /** The same box with a variable, counted from 0, that takes whole values only. */
  public Bounds withInteger(int variable) {
    if (!isWhole(lower[variable]) || !isWhole(upper[variable])) {
      throw new InputException(
          describe(variable) + ": give an integer variable whole bounds, below 2^50 in size");
    }
    return new Bounds(lower, upper, with(integers, variable), logScaled, names);
  }

  /** The same box with a variable, counted from 0, that is searched by its logarithm. */
  public Bounds withLogScale(int variable) {
    if (lower[variable] <= 0) {
      throw new InputException(describe(variable) + ": give a log-scaled variable bounds above 0");
    }
    return new Bounds(lower, upper, integers, with(logScaled, variable), names);
  }

  /** The same box with a name for each variable, in place of x1, x2 and so on. */
  public Bounds withNames(List<String> names) {
    return new Bounds(lower, upper, integers, logScaled, VariableNames.checked(names, dimension()));
  }

  /** The same box with a variable, counted from 0, held at one value. */
  public Bounds withFixed(int variable, double value) {
    double[] lowers = lower();
    double[] uppers = upper();
    lowers[variable] = value;
    uppers[variable] = value;
    return withLimits(lowers, uppers);
  }

  /** The same variables between other bounds. */
  public Bounds withLimits(double[] lower, double[] upper) {
    if (lower.length != dimension() || upper.length != dimension()) {
      throw new InputException("there are " + dimension() + " variables: give bounds for each");
    }
    Bounds box = of(lower, upper, names);
    for (int k = 0; k < lower.length; k++) {
      box = isInteger(k) ? box.withInteger(k) : box;
      box = isLogScaled(k) ? box.withLogScale(k) : box;
    }
    return box;
  }

  private static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < 0x1p50;
  }

  private static BitSet with(BitSet marked, int variable) {
    BitSet more = (BitSet) marked.clone();
    more.set(variable);
    return more;
  }

  private String describe(int k) {
    return names.get(k) + " has lower bound " + lower[k] + " and upper bound " + upper[k];
  }

  public List<String> names() {
    return names;
  }

  public boolean isInteger(int variable) {
    return integers.get(variable);
  }

  public boolean isLogScaled(int variable) {
    return logScaled.get(variable);
  }

  /** How many points there are: infinitely many unless every variable is an integer or fixed. */
  public double pointCount() {
    double count = 1;
    for (int k = 0; k < lower.length; k++) {
      boolean countable = isInteger(k) || lower[k] == upper[k];
      count *= countable ? upper[k] - lower[k] + 1 : Double.POSITIVE_INFINITY;
    }
    return count;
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
      inside = x[k] >= lower[k] && x[k] <= upper[k] && (!isInteger(k) || isWhole(x[k]));
    }
    return inside;
  }

  /**
   * Maps the unit cube onto the box, never past a bound. A plain variable becomes {@code lower + u
   * (upper - lower)}, and each value of an integer variable gets a cell of equal width.
   */
  public double[] fromUnit(double[] unit) {
    double[] x = new double[lower.length];
    for (int k = 0; k < x.length; k++) {
      double scaled = start(k) + unit[k] * (end(k) - start(k));
      double value = isLogScaled(k) ? StrictMath.exp(scaled) : scaled;
      value = isInteger(k) ? Math.rint(value) + 0.0 : value;
      value = unit[k] <= 0 ? lower[k] : Math.max(lower[k], value);
      x[k] = unit[k] >= 1 ? upper[k] : Math.min(upper[k], value);
    }
    return x;
  }

  /** The inverse of {@link #fromUnit}, up to rounding. A fixed variable gives 0. */
  public double[] toUnit(double[] x) {
    double[] unit = new double[lower.length];
    Arrays.setAll(
        unit, k -> start(k) == end(k) ? 0 : (onScale(k, x[k]) - start(k)) / (end(k) - start(k)));
    return unit;
  }

  private double start(int k) {
    return onScale(k, isInteger(k) ? lower[k] - 0.5 : lower[k]);
  }

  private double end(int k) {
    return onScale(k, isInteger(k) ? upper[k] + 0.5 : upper[k]);
  }

  private double onScale(int k, double value) {
    return isLogScaled(k) ? StrictMath.log(value) : value;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bounds that
        && Arrays.equals(lower, that.lower)
        && Arrays.equals(upper, that.upper)
        && integers.equals(that.integers)
        && logScaled.equals(that.logScaled)
        && names.equals(that.names);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(lower), Arrays.hashCode(upper), integers, logScaled, names);
  }

  @Override
  public String toString() {
    return Arrays.toString(lower) + " to " + Arrays.toString(upper);
  }
}
