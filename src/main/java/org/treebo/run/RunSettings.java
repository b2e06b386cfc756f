package org.treebo.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.treebo.optimizer.Goal;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;

/**
 * Everything that decides a run's trajectory.
 *
 * @param objective the objective's identity
 * @param budget all evaluations, the {@code earlier} and the {@code init} initial ones included
 * @param design how the initial points were made, such as {@code random}
 * @param options the method's own settings, such as {@code kernel} and {@code node_size}
 * @param earlier the evaluations of a warm start, which come before the design
 * @param target a value at which the run ends
 */
public record RunSettings(
    String objective,
    Bounds bounds,
    int budget,
    int init,
    long seed,
    String design,
    String method,
    Map<String, String> options,
    Goal goal,
    int earlier,
    OptionalDouble target) {
  public static final int MAX_VARIABLES = 10_000;
  public static final int MAX_BUDGET = 1_000_000;

  /** The most coordinates that a journal may hold, as it is kept in memory. */
  public static final long MAX_COORDINATES = 20_000_000;

  public RunSettings {
    requireSizes(bounds.dimension(), earlier, init, budget);
    if (!Double.isFinite(target.orElse(0))) {
      throw new InputException("the target is " + target.getAsDouble() + ": give a finite number");
    }
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** A run that minimises the penalised value, from its design to the end of its budget. */
  public RunSettings(
      String objective,
      Bounds bounds,
      int budget,
      int init,
      long seed,
      String design,
      String method,
      Map<String, String> options) {
    this(
        objective,
        bounds,
        budget,
        init,
        seed,
        design,
        method,
        options,
        Goal.PENALISED,
        0,
        OptionalDouble.empty());
  }

  public RunSettings with(Goal other) {
    return new RunSettings(
        objective, bounds, budget, init, seed, design, method, options, other, earlier, target);
  }

  /** Refuses sizes that make no run, or that are past the stated limits. */
  public static void requireSizes(int dimension, int earlier, int init, int budget) {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw new InputException("the budget is " + budget + ": give 1 to " + MAX_BUDGET);
    }
    if (init < (earlier > 0 ? 0 : 1)) {
      throw new InputException("init is " + init + ": give at least 1 initial point");
    }
    if (earlier > 0 && budget < (long) earlier + init) {
      throw new InputException(
          ("the budget of %s is below the warm start's %s evaluations and the design's %s points,"
                  + " which it includes: raise the budget")
              .formatted(budget, earlier, init));
    }
    if (budget < init) {
      throw new InputException(
          ("the budget of %s is below the design's %s points, which it includes:"
                  + " raise the budget or lower init")
              .formatted(budget, init));
    }
    if (dimension > MAX_VARIABLES || (long) dimension * budget > MAX_COORDINATES) {
      throw new InputException(
          ("%s variables with a budget of %s are past the limits (%s variables, and %s for"
                  + " variables times budget): lower one of them")
              .formatted(dimension, budget, MAX_VARIABLES, MAX_COORDINATES));
    }
  }

  List<String> namesWhere(IntPredicate chosen) {
    return IntStream.range(0, bounds.dimension())
        .filter(chosen)
        .mapToObj(bounds.names()::get)
        .toList();
  }

  /** Refuses, by name, the first setting that does not continue the stored run. */
  void requireContinues(RunSettings stored, String folder) {
    if (!objective.equals(stored.objective)) {
      throw new InputException(
          ("%s holds a run whose objective is %s, not %s: use another folder, or if it is the same"
                  + " model, set its identity (--identity) to the first")
              .formatted(folder, stored.objective, objective));
    }
    Map<String, String> before = stored.fixedSettings();
    Map<String, String> now = fixedSettings();
    before.keySet().forEach(name -> now.putIfAbsent(name, "not set"));
    now.forEach(
        (name, value) -> {
          String old = before.getOrDefault(name, "not set");
          if (!old.equals(value)) {
            throw new InputException(
                ("%s holds a run whose %s is %s, not %s: use the same %s to resume it,"
                        + " or another folder")
                    .formatted(folder, name, old, value, name));
          }
        });
    if (budget < stored.budget) {
      throw new InputException(
          "%s holds a run whose budget is %s, not %s: give at least %s, or another folder"
              .formatted(folder, stored.budget, budget, stored.budget));
    }
  }

  private Map<String, String> fixedSettings() {
    Map<String, String> named = new LinkedHashMap<>();
    named.put("dim", Integer.toString(bounds.dimension()));
    named.put("lower", describe(bounds.lower()));
    named.put("upper", describe(bounds.upper()));
    named.put("names", bounds.names().toString());
    named.put("integer", namesWhere(bounds::isInteger).toString());
    named.put("log-scale", namesWhere(bounds::isLogScaled).toString());
    named.put("maximize", Boolean.toString(goal.maximize()));
    named.put("noisy", Boolean.toString(goal.noisy()));
    named.put("warm-start", earlier + " evaluations");
    named.put("seed", Long.toString(seed));
    named.put("design", design);
    named.put("init", Integer.toString(init));
    named.put("method", method);
    options.forEach((name, value) -> named.put(name.replace('_', '-'), value));
    named.put("constraints", goal.constraints().label());
    named.put("equality-tolerance", Double.toString(goal.equalityTolerance()));
    return named;
  }

  private static String describe(double[] bound) {
    return Arrays.stream(bound).distinct().count() == 1
        ? Double.toString(bound[0])
        : Arrays.toString(bound);
  }
}
