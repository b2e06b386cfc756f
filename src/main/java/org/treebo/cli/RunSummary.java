package org.treebo.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.treebo.Result;
import org.treebo.problem.Evaluation;
import org.treebo.table.Csv;

/** A finished run as {@code optimize} prints it. */
record RunSummary(Result result, @Nullable Path folder) {
  String json() {
    ObjectMapper mapper = new ObjectMapper();
    Evaluation best = result.best().evaluation();
    ObjectNode root = mapper.createObjectNode().put("best_y", result.bestY());
    Arrays.stream(result.bestX()).forEach(root.putArray("best_x")::add);
    if (constraints() > 0) {
      root.put("best_f", best.value())
          .put("constraints", constraints())
          .put("violated", best.violatedCount())
          .put("squared_violation", best.squaredViolation());
    }
    root.put("evaluations", result.evaluations())
        .put("failed", result.failed())
        .put("optimizer_seconds", result.optimizerSeconds())
        .put("objective_seconds", result.objectiveSeconds());
    if (folder != null) {
      root.put("folder", folder.toString());
    }
    try {
      return mapper.writer().with(JsonWriteFeature.ESCAPE_NON_ASCII).writeValueAsString(root);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text() {
    Evaluation best = result.best().evaluation();
    List<String> lines = new ArrayList<>();
    lines.add(line("best y", "%s", result.bestY()));
    lines.add(line("best x", "%s", Csv.line((Object) result.bestX()).strip()));
    if (constraints() > 0) {
      lines.add(line("raw value", "%s", best.value()));
      lines.add(
          line(
              "constraints",
              "%d of %d violated, with squares that sum to %s",
              best.violatedCount(),
              constraints(),
              best.squaredViolation()));
    }
    lines.add(line("evaluations", "%d (%d failed)", result.evaluations(), result.failed()));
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

  private int constraints() {
    Evaluation best = result.best().evaluation();
    return best.inequalities().length + best.equalities().length;
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String line(String label, String format, Object... values) {
    return String.format(Locale.ROOT, "%-13s", label) + String.format(Locale.ROOT, format, values);
  }
}
