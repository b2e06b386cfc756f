package org.treebo.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treebo.Result;
import org.treebo.problem.Bounds;
import org.treebo.problem.Constraints;
import org.treebo.problem.Ending;
import org.treebo.problem.Evaluation;
import org.treebo.run.JsonNumbers;
import org.treebo.table.Csv;
import org.treebo.table.Numbers;

/** A run's result as the commands print it. */
record RunSummary(Result result, @Nullable Path folder) {
  /** A few words for a line of progress. Judging a noisy run at every step would cost too much. */
  static String note(Result soFar) {
    if (!soFar.hasBest() || soFar.isNoisy()) {
      return "";
    }
    return soFar.isFeasible()
        ? String.format(Locale.ROOT, "best %.6g", soFar.bestY())
        : String.format(Locale.ROOT, "violation %.3g", soFar.violation());
  }

  String json() {
    ObjectNode root = JsonNodeFactory.instance.objectNode().putNull("best_y").putNull("best_x");
    if (result.hasBest()) {
      putBest(root);
    }
    result.bounds().names().forEach(root.putArray("variables")::add);
    root.put("feasible", meetsConstraints())
        .put("evaluations", result.evaluations())
        .put("failed", result.failed())
        .put("ending", result.ending().map(Ending::label).orElse(null))
        .put("optimizer_seconds", result.optimizerSeconds())
        .put("objective_seconds", result.objectiveSeconds());
    if (folder != null) {
      root.put("folder", folder.toString());
    }
    return ascii(root);
  }

  private void putBest(ObjectNode root) {
    Evaluation best = result.best().evaluation();
    if (result.isFeasible()) {
      root.put("best_y", result.bestY());
    }
    JsonNumbers.put(root, "best_x", result.bestX());
    root.put("best_f", best.value());
    if (constraints() > 0) {
      root.put("constraints", constraints());
      if (result.constraints() == Constraints.ENFORCE) {
        root.put("violation", result.violation());
      }
      if (result.constraints() == Constraints.PENALTY || !result.isFeasible()) {
        root.put("violated", best.violatedCount())
            .put("squared_violation", best.squaredViolation());
      } else {
        root.put("violated", 0).put("squared_violation", 0.0);
      }
    }
  }

  /** JSON that survives any terminal's encoding. */
  static String ascii(JsonNode root) {
    try {
      return new ObjectMapper()
          .writer()
          .with(JsonWriteFeature.ESCAPE_NON_ASCII)
          .writeValueAsString(root);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text() {
    List<String> lines =
        new ArrayList<>(result.hasBest() ? bestLines() : List.of("No evaluation has succeeded."));
    lines.add(line("evaluations", "%d (%d failed)", result.evaluations(), result.failed()));
    result
        .ending()
        .filter(why -> why != Ending.BUDGET)
        .ifPresent(why -> lines.add(line("stopped", "%s", reason(why))));
    lines.add(
        line(
            "seconds",
            "%.2f in the optimiser, %.2f in the objective",
            result.optimizerSeconds(),
            result.objectiveSeconds()));
    if (folder != null) {
      lines.add(line("folder", "%s", folder));
    }
    return String.join(System.lineSeparator(), lines);
  }

  static String reason(Ending ending) {
    return switch (ending) {
      case BUDGET -> "the budget is spent";
      case TARGET -> "the target is reached";
      case TIME_LIMIT -> "the time limit has passed";
      case EXHAUSTED -> "every point of the box has been tried";
    };
  }

  private List<String> bestLines() {
    Evaluation best = result.best().evaluation();
    if (!result.isFeasible()) {
      return List.of(
          "No feasible point was found. This is the least violating one.",
          line("x", "%s", point()),
          line("value", "%s", best.value()),
          line("violation", "%s in all", result.violation()));
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        line("best y", "%s%s", result.bestY(), result.isNoisy() ? ", as the model judges it" : ""));
    lines.add(line("best x", "%s", point()));
    if (result.isNoisy() || breaksPenalisedConstraints()) {
      lines.add(line("raw value", "%s", best.value()));
    }
    if (breaksPenalisedConstraints()) {
      lines.add(
          line(
              "constraints",
              "%d of %d violated, with squares that sum to %s",
              best.violatedCount(),
              constraints(),
              best.squaredViolation()));
    } else if (constraints() > 0) {
      lines.add(line("constraints", "%d, none violated", constraints()));
    }
    return lines;
  }

  private String point() {
    double[] x = result.bestX();
    List<String> names = result.bounds().names();
    if (names.equals(Bounds.cube(x.length, 0, 1).names())) {
      return Csv.line((Object) x).strip();
    }
    return IntStream.range(0, x.length)
        .mapToObj(k -> names.get(k) + " = " + Numbers.format(x[k]))
        .collect(Collectors.joining(", "));
  }

  /** Whether the best point meets all constraints, enforced or not. */
  boolean meetsConstraints() {
    return result.isFeasible() && !breaksPenalisedConstraints();
  }

  private boolean breaksPenalisedConstraints() {
    return result.constraints() == Constraints.PENALTY
        && result.best().evaluation().violatedCount() > 0;
  }

  private int constraints() {
    Evaluation best = result.best().evaluation();
    return best.inequalities().length + best.equalities().length;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String line(String label, String format, Object... values) {
    return String.format(Locale.ROOT, "%-13s", label) + String.format(Locale.ROOT, format, values);
  }
}
