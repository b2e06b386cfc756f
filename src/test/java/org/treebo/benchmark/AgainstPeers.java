package org.treebo.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.treebo.baseline.AskTellProgram;
import org.treebo.baseline.DiceOptim;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;
import org.treebo.problem.TestFunction;
import org.treebo.run.RunSettings;
import org.treebo.run.SelfTimed;
import org.treebo.run.StoredRun;

/**
 * A whole run of TreeBO against each peer's steps on that run's data. The peers are too slow for
 * whole runs, so their time is the area under their step times at three sizes.
 */
final class AgainstPeers {
  private static final Path LOG = Path.of("target", "benchmark", "peers.log");

  private AgainstPeers() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    compare(FreshRun.ACKLEY, 200, TestFunction.ACKLEY.objective(6), 60, 130, 197);
    compare(FreshRun.LEVY, 450, TestFunction.LEVY.objective(10), 100, 275, 447);
    if (FreshRun.hasAutomotive()) {
      // Past 375 DiceOptim's time is taken to grow no further, which is in its favour.
      StoredRun run = treeBo(FreshRun.AUTOMOTIVE, 600);
      time("diceoptim", run, AgainstPeers::diceOptim, null, 125, 250, 375);
    }
  }

  private static void compare(String options, int budget, Objective objective, int... sizes)
      throws IOException, InterruptedException {
    StoredRun run = treeBo(options, budget);
    time("diceoptim", run, AgainstPeers::diceOptim, null, sizes);
    time("egobox", run, settings -> python("egobox_peer.py", settings), null, sizes);
    time("optuna", run, settings -> python("optuna_peer.py", settings), objective, sizes);
  }

  private static StoredRun treeBo(String options, int budget)
      throws IOException, InterruptedException {
    StoredRun run = FreshRun.of("1g", options).run(budget, "--threads", "1");
    System.out.printf("%s: treebo %.2f s%n", run.settings().objective(), run.optimizerSeconds());
    return run;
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
      StoredRun run,
      Function<RunSettings, Optimizer> peer,
      Objective warmUp,
      int... sizes) {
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
        "  %s:%s about %.0f s a run, %.0f times TreeBO's%n",
        name, steps, total, total / run.optimizerSeconds());
  }
}
