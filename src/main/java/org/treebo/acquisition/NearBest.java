package org.treebo.acquisition;

import java.util.ArrayList;
import java.util.List;
import org.treebo.math.Elementary;
import org.treebo.math.Randomness;

/**
 * Starting points near a leaf's best. Late in a run, and in many variables, EI is large only in
 * narrow peaks there, which points from Algorithm 4 seldom hit.
 */
public final class NearBest {
  private NearBest() {}

  /** In turn, a nudge of all coordinates by 1/1000 to 1/5, and a new draw of one or two. */
  public static List<double[]> generate(double[] best, int count, Randomness random) {
    List<double[]> starts = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] x = best.clone();
      if (i % 2 == 0) {
        double reach = Elementary.exp2(random.uniform(-10, -2.3));
        for (int k = 0; k < x.length; k++) {
          x[k] = Math.max(0, Math.min(1, x[k] + reach * random.uniform(-1, 1)));
        }
      } else {
        for (int redraws = random.below(2); redraws >= 0; redraws--) {
          x[random.below(x.length)] = random.uniform();
        }
      }
      starts.add(x);
    }
    return starts;
  }
}
