package org.treebo.acquisition;

import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfcx;
import org.treebo.math.Elementary;

/**
 * log EI and its derivatives. EI = sd h(z), with z = (best - mean) / sd and h(z) = φ(z) + z Φ(z).
 * The logarithm has the same maximum as EI, and still has a slope where EI underflows to 0.
 */
public record LogExpectedImprovement(double value, double byMean, double bySd) {
  private static final double LOG_ROOT_TWO_PI = 0.9189385332046728;
  private static final double ROOT_HALF_PI = 1.2533141373155003;
  private static final double ROOT_HALF = 0.7071067811865476;

  /** Beyond this, 1 - |z| Φ / φ loses more digits than its asymptotic series does. */
  private static final double FAR_TAIL = 40;

  public static LogExpectedImprovement of(double best, double mean, double sd) {
    double z = (best - mean) / sd;
    double size = Math.abs(z);
    double logDensity = -z * z / 2 - LOG_ROOT_TWO_PI;
    double mills = millsRatio(size);
    double tailOverDensity = size < FAR_TAIL ? 1 - size * mills : asymptoticTail(size);
    if (z < 0) {
      double scale = sd * tailOverDensity;
      return new LogExpectedImprovement(
          Elementary.log(scale) + logDensity, -mills / scale, 1 / scale);
    }
    // h(z) = z + h(-z)
    double density = Elementary.exp2(Elementary.LOG2E * logDensity);
    double ei = sd * (z + density * tailOverDensity);
    return new LogExpectedImprovement(Elementary.log(ei), (density * mills - 1) / ei, density / ei);
  }

  /** Φ(-t) / φ(t). Both library calls stay on branches that use no platform-dependent exp. */
  private static double millsRatio(double t) {
    double x = t * ROOT_HALF;
    return ROOT_HALF_PI
        * (x < 0.5
            ? (1 - Erf.value(x)) * Elementary.exp2(Elementary.LOG2E * x * x)
            : Erfcx.value(x));
  }

  private static double asymptoticTail(double t) {
    double q = 1 / (t * t);
    return q * (1 - 3 * q * (1 - 5 * q * (1 - 7 * q * (1 - 9 * q * (1 - 11 * q)))));
  }
}
