package org.treebo.run;

import java.util.Arrays;
import java.util.List;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;

/** Initial points that the user supplies. */
public final class GivenDesign {
  /** What {@link RunSettings#design()} calls such a design. */
  public static final String LABEL = "given";

  private GivenDesign() {}

  /**
   * The points, once they are known to fit the run.
   *
   * @param source what to call the design in a message
   */
  public static List<double[]> checked(double[][] points, Bounds bounds, int init, String source) {
    if (points.length != init) {
      throw new InputException(
          "%s has %s points but init is %s: make them agree"
              .formatted(source, points.length, init));
    }
    for (int i = 0; i < points.length; i++) {
      String point = "point " + (i + 1) + " of " + source;
      if (points[i].length != bounds.dimension()) {
        throw new InputException(
            "%s has %s values but the problem has %s variables: give one for each"
                .formatted(point, points[i].length, bounds.dimension()));
      }
      for (int k = 0; k < points[i].length; k++) {
        if (!(points[i][k] >= bounds.lower(k) && points[i][k] <= bounds.upper(k))) {
          throw new InputException(
              "%s has x%s = %s, outside %s to %s: move the point or widen the bounds"
                  .formatted(point, k + 1, points[i][k], bounds.lower(k), bounds.upper(k)));
        }
      }
    }
    return Arrays.stream(points).map(double[]::clone).toList();
  }
}
