package org.treebo;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.problem.KernelType;
import org.treebo.problem.Objective;
import org.treebo.problem.Preset;
import org.treebo.problem.RunException;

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
    return with(next -> next.design = copy);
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

  /**
   * Shows the result so far when {@link #minimize(Objective)} starts, and after each evaluation.
   */
  public TreeBO withProgress(Consumer<Result> listener) {
    return with(next -> next.progress = listener);
  }

  /**
   * Spends the budget. An exception from the objective counts as one failed evaluation. The caller
   * closes the objective.
   *
   * @throws InputException if a setting is wrong or contradicts the folder; nothing is evaluated
   * @throws RunException if the run cannot go on; the folder keeps what was evaluated
   */
  public Result minimize(Objective objective) {
    Optional<Bounds> declared = request.bounds == null ? objective.bounds() : Optional.empty();
    try (Session session = request.open(objective.identity(), declared)) {
      return session.finish(objective, request.progress);
    }
  }

  /** Starts a run whose points the caller evaluates. */
  public Session start() {
    return request.open("java", Optional.empty());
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
