package org.treebo.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.treebo.run.StoredRun;

/** How the cost goes with the threads, with the budget, and from step to step. */
final class Growth {
  private static final String RASTRIGIN = "--objective rastrigin --init 60 --threads 1";

  private Growth() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    switch (args[0]) {
      case "threads" -> threads();
      case "scaling" -> scaling();
      default -> steps();
    }
  }

  private static void threads() throws IOException, InterruptedException {
    if (!FreshRun.hasAutomotive()) {
      return;
    }
    StoredRun one = FreshRun.of("1g", FreshRun.AUTOMOTIVE).run(600, "--threads", "1");
    FreshRun second = FreshRun.of("1g", FreshRun.AUTOMOTIVE);
    StoredRun two = second.run(600, "--threads", "2");
    System.out.printf(
        "Automotive in a 1 GB heap: %.1f s on one thread, %.1f s on two, %.2f times faster; same bits: %s%n",
        one.optimizerSeconds(),
        two.optimizerSeconds(),
        one.optimizerSeconds() / two.optimizerSeconds(),
        one.observations().equals(two.observations()));
    long start = System.nanoTime();
    second.run(601);
    System.out.printf(
        "resuming it for one more evaluation: %.1f s%n", (System.nanoTime() - start) / 1e9);
  }

  private static void scaling() throws IOException, InterruptedException {
    StoredRun run = FreshRun.of("512m", RASTRIGIN).run(10_000, "--node-size", "100");
    double first = secondsUpTo(run, 300);
    for (int n : new int[] {300, 3000, 10_000}) {
      System.out.printf(
          "Rastrigin, node size 100, 512 MB heap: %d evaluations in %.1f s, %.1f times the first 300%n",
          n, secondsUpTo(run, n), secondsUpTo(run, n) / first);
    }
  }

  /** A run's first n evaluations are those of a run with that budget. */
  private static double secondsUpTo(StoredRun run, int n) {
    return run.entries().stream().limit(n).mapToDouble(entry -> entry.optimizerSeconds()).sum();
  }

  private static void steps() throws IOException, InterruptedException {
    FreshRun tree = FreshRun.of("1g", RASTRIGIN);
    tree.run(2000, "--node-size", "100");
    FreshRun single = FreshRun.of("1g", RASTRIGIN);
    single.run(800, "--node-size", "800");
    Path plot = Path.of("target", "benchmark", "step-times.svg");
    List<String> command =
        new ArrayList<>(List.of("Rscript", "harness/plot_steps.R", plot.toString()));
    command.addAll(List.of("TreeBO, node size 100", tree.folder() + "/evaluations.csv"));
    command.addAll(List.of("the same model without a tree", single.folder() + "/evaluations.csv"));
    if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
      throw new IOException("the plot failed");
    }
    System.out.println("wrote " + plot);
  }
}
