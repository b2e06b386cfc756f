package org.treebo;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.InputException;
import org.treebo.problem.KernelType;
import org.treebo.problem.Objective;
import org.treebo.problem.Observation;
import org.treebo.problem.Preset;
import org.treebo.problem.RunException;
import org.treebo.run.Schedule;
import org.treebo.table.EvaluationColumns;
import org.treebo.table.Table;

/**
 * Bayesian optimisation over a tree of regions. An instance is an immutable set of settings, each
 * with a default; the same settings and objective give the same points, bit for bit.
 *
 * <pre>{@code
 * Result result = TreeBO.minimize(x -> x[0] * x[0] + x[1] * x[1], Bounds.cube(2, -5, 5), 40);
 * }</pre>
 */
public final class TreeBO {
  private final Request request;

  private TreeBO(Request request) {
    this.request = request;
  }

  /** The default settings. */
  public static TreeBO create() {
    return new TreeBO(new Request());
  }

  /** Minimises a function with {@code budget} evaluations and otherwise default settings. */
  public static Result minimize(ToDoubleFunction<double[]> function, Bounds bounds, int budget) {
    return create().withBounds(bounds).withBudget(budget).minimize(Objective.of(function));
  }

  /** The box to search. Without it, the objective must declare its own. */
  public TreeBO withBounds(Bounds bounds) {
    return with(next -> next.bounds = bounds);
  }

  /** The number of evaluations, the initial ones included. */
  public TreeBO withBudget(int evaluations) {
    return with(next -> next.budget = evaluations);
  }

  /** The number of points in the initial Latin hypercube. */
  public TreeBO withInit(int points) {
    return with(next -> next.init = points);
  }

  /** Initial points, one a row, in place of the Latin hypercube. */
  public TreeBO withDesign(double[][] points) {
    double[][] copy = Arrays.stream(points).map(double[]::clone).toArray(double[][]::new);
    return with(next -> next.design = box -> copy);
  }

  /** A table of initial points, whose columns are found by the variables' names or by position. */
  public TreeBO withDesign(Path table) {
    return with(next -> next.design = box -> Table.readPoints(table, box.names()));
  }

  /** Evaluations that are paid for already. They count in the budget, and shorten the design. */
  public TreeBO withWarmStart(List<Observation> earlier) {
    List<Observation> copy = List.copyOf(earlier);
    return with(next -> next.warmStart = box -> copy);
  }

  /**
   * As {@link #withWarmStart(List)}, from a table of the variables, y, and any g1, h1 and so on.
   */
  public TreeBO withWarmStart(Path table) {
    return with(
        next ->
            next.warmStart =
                box -> EvaluationColumns.observations(Table.read(table, box.names()), box.names()));
  }

  /** The number of points at which a region splits in two. */
  public TreeBO withNodeSize(int points) {
    return with(next -> next.nodeSize = points);
  }

  public TreeBO withSeed(int seed) {
    return with(next -> next.seed = seed);
  }

  public TreeBO withPreset(Preset preset) {
    return with(next -> next.preset = preset);
  }

  public TreeBO withKernel(KernelType kernel) {
    return with(next -> next.kernel = kernel);
  }

  /** By default the preset's: enforced when tuned, and a penalty for the paper's. */
  public TreeBO withConstraints(Constraints mode) {
    return with(next -> next.constraints = mode);
  }

  /** How far from 0 an enforced equality may be. The default is 0.001. */
  public TreeBO withEqualityTolerance(double tolerance) {
    double checked = new Goal(true, tolerance, false, false).equalityTolerance();
    return with(next -> next.equalityTolerance = checked);
  }

  /** Whether {@link #run} and {@link #start} seek the greatest value. */
  public TreeBO withMaximize(boolean maximize) {
    return with(next -> next.maximize = maximize);
  }

  /** Whether one point can give different values. A model then judges which point is best. */
  public TreeBO withNoisy(boolean noisy) {
    return with(next -> next.noisy = noisy);
  }

  /** Ends the run once a feasible point is this good. */
  public TreeBO withTarget(double value) {
    return with(next -> next.target = value);
  }

  /** Starts no evaluation after this time. Those under way are finished. */
  public TreeBO withTimeLimit(Duration limit) {
    Schedule old = request.schedule;
    return with(new Schedule(old.parallel(), old.repeatable(), Optional.of(limit)));
  }

  /** Evaluations at a time, each on a thread. A lambda must allow that; an opened model does. */
  public TreeBO withParallel(int workers) {
    Schedule old = request.schedule;
    return with(new Schedule(workers, old.repeatable(), old.timeLimit()));
  }

  /** Makes a parallel run give the same points every time. A slow evaluation then idles workers. */
  public TreeBO withRepeatable(boolean repeatable) {
    Schedule old = request.schedule;
    return with(new Schedule(old.parallel(), repeatable, old.timeLimit()));
  }

  /** The threads for the optimiser's own work, by default one a core. They change no result. */
  public TreeBO withThreads(int threads) {
    requirePositive("threads", threads);
    return with(next -> next.threads = threads);
  }

  /** Stops a run whose first evaluations, 5 by default, all fail. */
  public TreeBO withGiveUpAfter(int failures) {
    requirePositive("give-up-after", failures);
    return with(next -> next.giveUpAfter = failures);
  }

  /**
   * Keeps every evaluation in a folder. A run that is there already resumes, and supplies the
   * settings that are not given; a larger budget extends it.
   */
  public TreeBO withFolder(Path folder) {
    return with(next -> next.folder = folder);
  }

  /** Shows the result so far when {@link #run} starts, and after each evaluation. */
  public TreeBO withProgress(Consumer<Result> listener) {
    return with(next -> next.progress = listener);
  }

  /**
   * Minimises, unless {@link #withMaximize} or the folder says otherwise. An exception from the
   * objective counts as one failed evaluation. The caller closes the objective.
   *
   * @throws InputException if a setting is wrong or contradicts the folder; nothing is evaluated
   * @throws RunException if the run cannot go on; the folder keeps what was evaluated
   */
  public Result run(Objective objective) {
    try (Session session = request.open(Optional.of(objective))) {
      return session.finish(objective, request.schedule, request.progress);
    }
  }

  /** As {@link #run}, for the least value. */
  public Result minimize(Objective objective) {
    return towards(false).run(objective);
  }

  /** As {@link #run}, for the greatest value. */
  public Result maximize(Objective objective) {
    return towards(true).run(objective);
  }

  private TreeBO towards(boolean maximize) {
    if (request.maximize != null && request.maximize != maximize) {
      throw new InputException("the settings have maximize = " + request.maximize + ": call run");
    }
    return withMaximize(maximize);
  }

  /** Starts a run whose points the caller evaluates. */
  public Session start() {
    return request.open(Optional.empty());
  }

  private TreeBO with(Schedule schedule) {
    return with(next -> next.schedule = schedule);
  }

  private TreeBO with(Consumer<Request> change) {
    Request next = request.clone();
    change.accept(next);
    return new TreeBO(next);
  }

  private static void requirePositive(String name, int value) {
    if (value < 1) {
      throw new InputException(name + " is " + value + ": give at least 1");
    }
  }
}
