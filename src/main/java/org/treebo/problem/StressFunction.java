package org.treebo.problem;

import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/**
 * Test functions without the comforts of the paper's: none has its minimum at the centre, and none
 * is a sum of its coordinates' terms. Each has the least value 0 on [-1, 1]^d.
 */
public enum StressFunction implements BuiltInFunction {
  /** Ackley, shifted and rotated. */
  ROTATED_ACKLEY,
  /** Rastrigin, shifted and rotated. */
  ROTATED_RASTRIGIN,
  /** Levy, shifted and rotated. */
  ROTATED_LEVY,
  /** Griewank, shifted and rotated. */
  ROTATED_GRIEWANK,
  /** A shifted and rotated quadratic whose curvatures span a factor of 1,000. */
  ROTATED_ELLIPSOID,
  /** The greatest absolute coordinate, shifted and rotated: not smooth. */
  ROTATED_MAXIMUM,
  /** A narrow, curved valley. */
  ROSENBROCK,
  /** Values that span about eight orders of magnitude in six variables. */
  ZAKHAROV;

  private static final int DEFAULT_DIMENSION = 6;
  private static final int GREATEST_DIMENSION = 1000;

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public int defaultDimension() {
    return DEFAULT_DIMENSION;
  }

  @Override
  public Objective objective(int dimension) {
    if (dimension > GREATEST_DIMENSION) {
      throw new InputException(
          label() + " has at most " + GREATEST_DIMENSION + " variables: give fewer");
    }
    Bounds box = Bounds.cube(dimension, -1, 1);
    // java.util.Random's stream is fixed by its specification.
    Random random = new Random(label().hashCode());
    double[] centre = new double[dimension];
    Arrays.setAll(centre, k -> 1.2 * random.nextDouble() - 0.6);
    double[][] rotation = randomRotation(dimension, random);
    return new BuiltIn(
        label(),
        box,
        x -> {
          double[] shifted = new double[dimension];
          Arrays.setAll(shifted, k -> x[k] - centre[k]);
          return value(x, Arrays.stream(rotation).mapToDouble(row -> dot(row, shifted)).toArray());
        });
  }

  private double value(double[] x, double[] rotated) {
    return switch (this) {
      case ROTATED_ACKLEY -> TestFunction.ACKLEY.value(affine(rotated, 32.768, 0));
      case ROTATED_RASTRIGIN -> TestFunction.RASTRIGIN.value(affine(rotated, 5.12, 0));
      case ROTATED_LEVY -> TestFunction.LEVY.value(affine(rotated, 10, 1));
      case ROTATED_GRIEWANK -> griewank(affine(rotated, 600, 0));
      case ROTATED_ELLIPSOID -> ellipsoid(rotated);
      case ROTATED_MAXIMUM -> Arrays.stream(rotated).map(z -> abs(z)).max().orElseThrow();
      case ROSENBROCK -> rosenbrock(affine(x, 2.048, 0));
      case ZAKHAROV -> zakharov(affine(x, 7.5, 2.5));
    };
  }

  private static double griewank(double[] z) {
    double product = 1;
    for (int k = 0; k < z.length; k++) {
      product *= cos(z[k] / sqrt(k + 1));
    }
    return dot(z, z) / 4000 - product + 1;
  }

  private static double ellipsoid(double[] z) {
    double sum = 0;
    for (int k = 0; k < z.length; k++) {
      sum += pow(1000, k / Math.max(1.0, z.length - 1)) * z[k] * z[k];
    }
    return sum;
  }

  private static double rosenbrock(double[] z) {
    double sum = 0;
    for (int k = 0; k + 1 < z.length; k++) {
      sum += 100 * pow(z[k + 1] - z[k] * z[k], 2) + pow(z[k] - 1, 2);
    }
    return sum;
  }

  private static double zakharov(double[] z) {
    double weighted = 0;
    for (int k = 0; k < z.length; k++) {
      weighted += (k + 1) * z[k] / 2;
    }
    return dot(z, z) + pow(weighted, 2) + pow(weighted, 4);
  }

  /** Gram-Schmidt on random rows. */
  private static double[][] randomRotation(int dimension, Random random) {
    double[][] rows = new double[dimension][dimension];
    for (int i = 0; i < dimension; i++) {
      Arrays.setAll(rows[i], k -> random.nextGaussian());
      for (int earlier = 0; earlier < i; earlier++) {
        double overlap = dot(rows[i], rows[earlier]);
        for (int k = 0; k < dimension; k++) {
          rows[i][k] -= overlap * rows[earlier][k];
        }
      }
      rows[i] = affine(rows[i], 1 / sqrt(dot(rows[i], rows[i])), 0);
    }
    return rows;
  }

  private static double[] affine(double[] x, double scale, double shift) {
    return Arrays.stream(x).map(each -> scale * each + shift).toArray();
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += a[k] * b[k];
    }
    return sum;
  }
}
