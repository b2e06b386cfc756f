package org.treebo.report.stats;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Holm's step-down adjustment for several tests. */
public final class Holm {
  private Holm() {}

  /** R's {@code p.adjust(p, "holm")}: a NaN stays, and does not count as a test. */
  public static double[] adjust(double[] p) {
    List<Integer> ascending =
        IntStream.range(0, p.length)
            .filter(i -> !Double.isNaN(p[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> p[i]))
            .toList();
    double[] adjusted = p.clone();
    double largest = 0;
    int remaining = ascending.size();
    for (int i : ascending) {
      largest = Math.max(largest, remaining-- * p[i]);
      adjusted[i] = Math.min(1, largest);
    }
    return adjusted;
  }
}
