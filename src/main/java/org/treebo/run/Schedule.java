package org.treebo.run;

import java.time.Duration;
import java.util.Optional;
import org.treebo.problem.InputException;

/**
 * How one sitting of a run spends its workers and its time.
 *
 * @param parallel evaluations at a time
 * @param repeatable whether each point is chosen from the same results, however long they take
 * @param timeLimit after which no evaluation starts
 */
public record Schedule(int parallel, boolean repeatable, Optional<Duration> timeLimit) {
  public static final int MAX_PARALLEL = 1000;
  public static final Schedule ONE_BY_ONE = new Schedule(1, false, Optional.empty());

  public Schedule {
    if (parallel < 1 || parallel > MAX_PARALLEL) {
      throw new InputException("parallel is " + parallel + ": give 1 to " + MAX_PARALLEL);
    }
    if (timeLimit.filter(limit -> limit.isNegative() || limit.isZero()).isPresent()) {
      throw new InputException("the time limit is not above 0: give a positive number of seconds");
    }
  }

  /** How many rows the method may know when it chooses this point, of so many that there are. */
  int rowsKnownFor(int id, int rows) {
    return repeatable ? Math.max(0, id - parallel) : rows;
  }

  String label() {
    return parallel + (repeatable ? ", repeatable" : "");
  }
}
