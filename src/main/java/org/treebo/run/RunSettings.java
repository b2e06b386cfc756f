package org.treebo.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;

/**
 * Everything that decides a run's trajectory.
 *
 * @param objective the objective's identity
 * @param budget all evaluations, the {@code init} initial ones included
 * @param design how the initial points were made, such as {@code random}
 * @param options the method's own settings, such as {@code kernel} and {@code node_size}
 */
public record RunSettings(
    String objective,
    Bounds bounds,
    int budget,
    int init,
    long seed,
    String design,
    String method,
    Map<String, String> options) {
  public static final int MAX_VARIABLES = 10_000;
  public static final int MAX_BUDGET = 1_000_000;

  /** The most coordinates that a journal may hold, as it is kept in memory. */
  public static final long MAX_COORDINATES = 20_000_000;

  public RunSettings {
    requireSizes(bounds.dimension(), init, budget);
    options = Collections.unmodifiableMap(new TreeMap<>(options));
  }

  /** Refuses sizes that make no run, or that are past the stated limits. */
  public static void requireSizes(int dimension, int init, int budget) {
    if (budget < 1 || budget > MAX_BUDGET) {
      throw new InputException("the budget is " + budget + ": give 1 to " + MAX_BUDGET);
    }
    if (init < 1) {
      throw new InputException("init is " + init + ": give at least 1 initial point");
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

  /** The names of the journal's columns for x. */
  public List<String> variables() {
    return IntStream.rangeClosed(1, bounds.dimension()).mapToObj(k -> "x" + k).toList();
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
    named.put("seed", Long.toString(seed));
    named.put("design", design);
    named.put("init", Integer.toString(init));
    named.put("method", method);
    options.forEach((name, value) -> named.put(name.replace('_', '-'), value));
    return named;
  }

  private static String describe(double[] bound) {
    return Arrays.stream(bound).distinct().count() == 1
        ? Double.toString(bound[0])
        : Arrays.toString(bound);
  }
}
