package org.treebo.acquisition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.treebo.math.Randomness;

/** Algorithm 4: starting points that tend to lie in a leaf's region, but between its points. */
public final class GenAcqPoints {
  private GenAcqPoints() {}

  /** Runs the algorithm on the leaf's own points until it has given {@code count} points. */
  public static List<double[]> generate(List<double[]> own, int count, Randomness random) {
    int dimension = own.get(0).length;
    List<double[]> starts = new ArrayList<>();
    while (starts.size() < count) {
      double[][] points = new double[Math.max(1, own.size() - 1)][dimension];
      for (int k = 0; k < dimension; k++) {
        double[] column = genColumn(own, k, random);
        for (int i = 0; i < points.length; i++) {
          points[i][k] = column[i];
        }
      }
      starts.addAll(Arrays.asList(points));
    }
    return starts.subList(0, count);
  }

  private static double[] genColumn(List<double[]> own, int coordinate, Randomness random) {
    if (own.size() < 2) {
      return new double[] {random.uniform()};
    }
    double[] sorted = new double[own.size()];
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = own.get(i)[coordinate];
    }
    Arrays.sort(sorted);
    int[] order = random.permutation(sorted.length - 1);
    double[] column = new double[order.length];
    for (int j = 0; j < order.length; j++) {
      column[order[j]] = random.uniform(sorted[j], sorted[j + 1]);
    }
    return column;
  }
}
