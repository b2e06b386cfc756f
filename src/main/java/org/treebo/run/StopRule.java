package org.treebo.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.treebo.math.PointKey;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Ending;

/** Decides from a run's evaluations that it needs no further point. */
final class StopRule {
  private StopRule() {}

  /**
   * Why the run is over, if it is.
   *
   * @param out the points that were asked and are not among the {@code known} rows
   */
  static Optional<Ending> check(RunSettings settings, List<Entry> known, List<double[]> out) {
    int asked = known.size() + out.size();
    if (settings.target().isPresent()
        && reaches(settings, known, settings.target().getAsDouble())) {
      return Optional.of(Ending.TARGET);
    }
    if (asked >= settings.budget()) {
      return Optional.of(Ending.BUDGET);
    }
    double points = settings.bounds().pointCount();
    boolean exhausted =
        !settings.goal().noisy()
            && asked >= points
            && Stream.concat(known.stream().map(Entry::x), out.stream())
                    .map(PointKey::new)
                    .distinct()
                    .count()
                >= points;
    return exhausted ? Optional.of(Ending.EXHAUSTED) : Optional.empty();
  }

  /** Under noise one lucky value is not enough: the model must agree. */
  private static boolean reaches(RunSettings settings, List<Entry> known, double target) {
    Goal goal = settings.goal();
    double limit = goal.signed(target);
    return known.stream()
            .map(Entry::evaluation)
            .anyMatch(each -> goal.value(each) <= limit && goal.accepts(each))
        && goal.signed(Best.of(settings, known).orElseThrow().y()) <= limit;
  }
}
