package org.treebo.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.treebo.baseline.AskTellProgram;
import org.treebo.baseline.DiceOptim;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;
import org.treebo.problem.TestFunction;
import org.treebo.run.Entry;
import org.treebo.run.RunSettings;
import org.treebo.run.SelfTimed;
import org.treebo.run.StoredRun;
import org.treebo.run.TreeMethod;

/**
 * A whole run of TreeBO against each peer's steps on that run's data. The peers are too slow for
 * whole runs, so their time is the area under their step times at three sizes.
 */
final class AgainstPeers {
  private static final Path LOG = Path.of("target", "benchmark", "peers.log");

  private AgainstPeers() {}

  /** A run in a new JVM, and its time in one that has run before, as in an experiment. */
  private record Timed(StoredRun run, double warmSeconds) {}

  public static void main(String[] args) throws IOException, InterruptedException {
    compare(FreshRun.ACKLEY, 200, TestFunction.ACKLEY.objective(6), 60, 130, 197);
    compare(FreshRun.LEVY, 450, TestFunction.LEVY.objective(10), 100, 275, 447);
    if (FreshRun.hasAutomotive()) {
      // Past 375 DiceOptim's time is taken to grow no further, which is in its favour.
      time(
          "diceoptim",
          treeBo(FreshRun.AUTOMOTIVE, 600),
          AgainstPeers::diceOptim,
          null,
          125,
          250,
          375);
    }
  }

  private static void compare(String options, int budget, Objective objective, int... sizes)
      throws IOException, InterruptedException {
    Timed ours = treeBo(options, budget);
    time("diceoptim", ours, AgainstPeers::diceOptim, null, sizes);
    time("egobox", ours, settings -> python("egobox_peer.py", settings), null, sizes);
    time("optuna", ours, settings -> python("optuna_peer.py", settings), objective, sizes);
  }

  private static Timed treeBo(String options, int budget) throws IOException, InterruptedException {
    StoredRun run = FreshRun.of("1g", options).run(budget, "--threads", "1");
    // Beside a long run the JIT's warm-up is nothing.
    double warm = run.optimizerSeconds() > 30 ? run.optimizerSeconds() : warmSeconds(run);
    System.out.printf(
        "%s: treebo %.2f s in a new JVM, %.2f s in a warm one%n",
        run.settings().objective(), run.optimizerSeconds(), warm);
    return new Timed(run, warm);
  }

  /** The last of three repeats of a run in this JVM. */
  private static double warmSeconds(StoredRun run) {
    double seconds = 0;
    for (int repeat = 0; repeat < 3; repeat++) {
      long start = System.nanoTime();
      try (Optimizer optimizer =
          TreeMethod.of(run.settings()).orElseThrow().prepare(run.settings(), 1).get()) {
        for (Entry entry : run.entries()) {
          if (entry.source().equals(Entry.METHOD) && !Arrays.equals(optimizer.ask(), entry.x())) {
            throw new IllegalStateException("the repeat left the run's points");
          }
          optimizer.tell(entry.x(), entry.evaluation());
        }
      }
      seconds = (System.nanoTime() - start) / 1e9;
    }
    return seconds;
  }

  private static Optimizer diceOptim(RunSettings settings) {
    return DiceOptim.DEFAULT.start(settings, LOG);
  }

  private static Optimizer python(String script, RunSettings settings) {
    String python = Objects.requireNonNullElse(System.getenv("PYTHON"), "python3");
    return AskTellProgram.start(
        List.of(python, script), Path.of("harness", "peers"), LOG, settings);
  }

  /** With {@code warmUp}, a first step goes untimed, for a peer that builds on its last fit. */
  private static void time(
      String name,
      Timed ours,
      Function<RunSettings, Optimizer> peer,
      Objective warmUp,
      int... sizes) {
    StoredRun run = ours.run();
    double[] seconds = new double[sizes.length];
    StringBuilder steps = new StringBuilder();
    for (int i = 0; i < sizes.length; i++) {
      try (Optimizer optimizer = peer.apply(run.settings())) {
        run.entries()
            .subList(0, sizes[i])
            .forEach(each -> optimizer.tell(each.x(), each.evaluation()));
        double[] x = optimizer.ask();
        if (warmUp != null) {
          optimizer.tell(x, warmUp.evaluate(x));
          optimizer.ask();
        }
        seconds[i] = ((SelfTimed) optimizer).secondsOfLastAsk();
        steps.append(" %.2f s at n = %d;".formatted(seconds[i], sizes[i]));
      } catch (RunException e) {
        System.out.println("  " + name + " is left out: " + e.getMessage());
        return;
      }
    }
    int last = sizes.length - 1;
    double total = seconds[last] * (run.settings().budget() - sizes[last]);
    for (int i = 0; i < last; i++) {
      // The geometric mean, because a straight line would overstate a cost that curves upwards.
      total += Math.sqrt(seconds[i] * seconds[i + 1]) * (sizes[i + 1] - sizes[i]);
    }
    System.out.printf(
        "  %s:%s about %.0f s a run, %.0f times TreeBO's in a new JVM and %.0f in a warm one%n",
        name, steps, total, total / run.optimizerSeconds(), total / ours.warmSeconds());
  }
}
