package org.treebo.problem;

import static java.lang.StrictMath.E;
import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.abs;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;
import static java.lang.StrictMath.sqrt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The paper's six test functions, as its supplement defines them. */
public enum TestFunction implements BuiltInFunction {
  ACKLEY(6, -32.768, 32.768),
  HARTMANN(6, 0, 1),
  RASTRIGIN(6, -5.12, 5.12),
  SCHWEFEL(6, -500, 500),
  LEVY(10, -10, 10),
  MICHALEWICZ(10, 0, PI);

  private static final double[] HARTMANN_ALPHA = {1, 1.2, 3, 3.2};
  private static final double[][] HARTMANN_A = {
    {10, 3, 17, 3.5, 1.7, 8},
    {0.05, 10, 17, 0.1, 8, 14},
    {3, 3.5, 1.7, 10, 17, 8},
    {17, 8, 0.05, 10, 0.1, 14}
  };
  private static final double[][] HARTMANN_P = {
    {1312, 1696, 5569, 124, 8283, 5886},
    {2329, 4135, 8307, 3736, 1004, 9991},
    {2348, 1451, 3522, 2883, 3047, 6650},
    {4047, 8828, 8732, 5743, 1091, 381}
  };

  private final int defaultDimension;
  private final double lower;
  private final double upper;

  TestFunction(int defaultDimension, double lower, double upper) {
    this.defaultDimension = defaultDimension;
    this.lower = lower;
    this.upper = upper;
  }

  /** The function of that name, in any letter case. */
  public static Optional<TestFunction> named(String name) {
    return Arrays.stream(values()).filter(each -> each.name().equalsIgnoreCase(name)).findFirst();
  }

  @Override
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The dimension in the paper's Table 1. */
  @Override
  public int defaultDimension() {
    return defaultDimension;
  }

  public Bounds bounds(int dimension) {
    requireDimension(dimension);
    return Bounds.cube(dimension, lower, upper);
  }

  @Override
  public Objective objective(int dimension) {
    return new BuiltIn(label(), bounds(dimension), this::value);
  }

  public double value(double[] x) {
    requireDimension(x.length);
    return switch (this) {
      case ACKLEY -> ackley(x);
      case HARTMANN -> hartmann(x);
      case RASTRIGIN -> rastrigin(x);
      case SCHWEFEL -> schwefel(x);
      case LEVY -> levy(x);
      case MICHALEWICZ -> michalewicz(x);
    };
  }

  private void requireDimension(int dimension) {
    if (this == HARTMANN && dimension != defaultDimension) {
      throw new InputException("hartmann has 6 variables, not " + dimension + ": give 6");
    }
  }

  private static double ackley(double[] x) {
    double squares = 0;
    double cosines = 0;
    for (double each : x) {
      squares += each * each;
      cosines += cos(2 * PI * each);
    }
    return -20 * exp(-0.2 * sqrt(squares / x.length)) - exp(cosines / x.length) + 20 + E;
  }

  private static double hartmann(double[] x) {
    double sum = 0;
    for (int i = 0; i < HARTMANN_ALPHA.length; i++) {
      double exponent = 0;
      for (int k = 0; k < x.length; k++) {
        exponent += HARTMANN_A[i][k] * square(x[k] - 1e-4 * HARTMANN_P[i][k]);
      }
      sum += HARTMANN_ALPHA[i] * exp(-exponent);
    }
    return -(2.58 + sum) / 1.94;
  }

  private static double rastrigin(double[] x) {
    double sum = 0;
    for (double each : x) {
      sum += each * each - 10 * cos(2 * PI * each);
    }
    return 10.0 * x.length + sum;
  }

  private static double schwefel(double[] x) {
    double sum = 0;
    for (double each : x) {
      sum += each * sin(sqrt(abs(each)));
    }
    return 418.9829 * x.length - sum;
  }

  private static double levy(double[] x) {
    double[] w = Arrays.stream(x).map(each -> 1 + (each - 1) / 4).toArray();
    int last = w.length - 1;
    double sum = square(sin(PI * w[0]));
    for (int k = 0; k < last; k++) {
      sum += square(w[k] - 1) * (1 + 10 * square(sin(PI * w[k] + 1)));
    }
    return sum + square(w[last] - 1) * (1 + square(sin(2 * PI * w[last])));
  }

  private static double michalewicz(double[] x) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += sin(x[k]) * pow(sin((k + 1) * x[k] * x[k] / PI), 20);
    }
    return -sum;
  }

  private static double square(double value) {
    return value * value;
  }
}
