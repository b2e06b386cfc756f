package org.treebo.run;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.treebo.math.PointKey;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.problem.Observation;

/** The points that a run starts with: earlier evaluations, then a design. Both are the user's. */
public final class Opening {
  /** What {@link RunSettings#design()} calls a design that the user supplies. */
  public static final String GIVEN = "given";

  private Opening() {}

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
      requireInside(points[i], bounds, "point " + (i + 1) + " of " + source);
    }
    return Arrays.stream(points).map(double[]::clone).toList();
  }

  /** Refuses a point, called {@code what} in the message, that the box does not hold. */
  public static void requireInside(double[] x, Bounds bounds, String what) {
    if (x.length != bounds.dimension()) {
      throw new InputException(
          "%s has %s values but the problem has %s variables: give one for each"
              .formatted(what, x.length, bounds.dimension()));
    }
    for (int k = 0; k < x.length; k++) {
      if (!(x[k] >= bounds.lower(k) && x[k] <= bounds.upper(k))) {
        throw new InputException(
            coordinate(what, bounds, x, k)
                + ", outside %s to %s: move the point or widen the bounds"
                    .formatted(bounds.lower(k), bounds.upper(k)));
      }
      if (bounds.isInteger(k) && x[k] != Math.rint(x[k])) {
        throw new InputException(
            coordinate(what, bounds, x, k) + ", which is an integer: round it");
      }
    }
  }

  private static String coordinate(String what, Bounds bounds, double[] x, int k) {
    return what + " has " + bounds.names().get(k) + " = " + x[k];
  }

  /** The design, less the points that would be paid for twice. A noisy objective keeps all. */
  public static List<double[]> withoutRepeats(
      List<double[]> design, List<Observation> earlier, Goal goal) {
    Set<PointKey> seen = new HashSet<>();
    earlier.forEach(each -> seen.add(new PointKey(each.x())));
    return design.stream().filter(x -> goal.noisy() || seen.add(new PointKey(x))).toList();
  }
}
