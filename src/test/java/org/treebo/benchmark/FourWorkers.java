package org.treebo.benchmark;

import java.util.stream.IntStream;
import org.treebo.TreeBO;
import org.treebo.problem.Evaluation;
import org.treebo.problem.TestFunction;
import org.treebo.run.Interruption;

/** What four workers save in time, and what they cost in regret, at Table 1's sizes. */
final class FourWorkers {
  private static final TreeBO TABLE_ONE =
      TreeBO.create().withInit(60).withBudget(200).withNodeSize(100).withThreads(1);
  private static final int SEEDS = 15;

  private FourWorkers() {}

  public static void main(String[] args) {
    double one = seconds(1);
    double four = seconds(4);
    System.out.printf(
        "Hartmann, 1 s a call: %.1f s with one worker, %.1f s with four, %.2f times sooner%n",
        one, four, one / four);
    compare(TestFunction.HARTMANN, -3.042457737843049);
    compare(TestFunction.ACKLEY, 0);
  }

  private static double seconds(int workers) {
    long start = System.nanoTime();
    TABLE_ONE
        .withBounds(TestFunction.HARTMANN.bounds(6))
        .withParallel(workers)
        .minimize(
            x -> {
              Interruption.pause(1000);
              return Evaluation.of(TestFunction.HARTMANN.value(x));
            });
    return (System.nanoTime() - start) / 1e9;
  }

  /** Repeatable runs need no sleep to choose every point with three others pending. */
  private static void compare(TestFunction function, double minimum) {
    System.out.printf(
        "%s, median regret: %.2g from 140 steps on four workers, %.2g from 70 on one%n",
        function.label(),
        median(TABLE_ONE.withParallel(4).withRepeatable(true), function) - minimum,
        median(TABLE_ONE.withBudget(130), function) - minimum);
  }

  private static double median(TreeBO settings, TestFunction function) {
    return IntStream.rangeClosed(1, SEEDS)
        .mapToDouble(seed -> settings.withSeed(seed).minimize(function.objective(6)).bestY())
        .sorted()
        .toArray()[SEEDS / 2];
  }
}
