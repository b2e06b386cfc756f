package org.treebo.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Observation;
import org.treebo.problem.Status;

/** Reads evaluations from a table's columns: f or else y, g1, g2..., h1, h2... and any status. */
public final class EvaluationColumns {
  private EvaluationColumns() {}

  /** Points and their evaluations, as a journal or {@code treebo eval} writes them. */
  public static List<Observation> observations(Table table, List<String> variables) {
    if (table.header().isEmpty()) {
      throw table.error(
          0,
          "there is no header: name the columns %s and y"
              .formatted(Spelling.quote(String.join(", ", variables))));
    }
    List<Evaluation> evaluations = read(table);
    double[][] points = table.points(variables);
    return IntStream.range(0, points.length)
        .mapToObj(i -> Observation.of(points[i], evaluations.get(i)))
        .toList();
  }

  /** One for each row. A value that is empty, NA or NaN makes a failure. */
  public static List<Evaluation> read(Table table) {
    // Where there are both, y includes a penalty.
    double[] values =
        table
            .numbers("f")
            .or(() -> table.numbers("y"))
            .orElseThrow(() -> table.error(0, "no column is named y: give the values that name"));
    List<double[]> g = series(table, "g");
    List<double[]> h = series(table, "h");
    Optional<List<String>> statuses = table.texts("status");
    Optional<List<String>> messages = table.texts("message");
    List<Evaluation> evaluations = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      int row = i;
      Status status = statuses.map(all -> status(table, row, all.get(row))).orElse(Status.OK);
      evaluations.add(
          status == Status.OK
              ? Evaluation.of(values[i], cells(g, i), cells(h, i))
              : Evaluation.failure(status, messages.map(all -> all.get(row)).orElse("")));
    }
    return evaluations;
  }

  private static Status status(Table table, int row, String text) {
    List<String> labels = Arrays.stream(Status.values()).map(Status::label).toList();
    return text.isBlank()
        ? Status.OK
        : Status.ofLabel(text.strip().toLowerCase(Locale.ROOT))
            .orElseThrow(
                () ->
                    table.error(
                        row,
                        Spelling.quote(text) + " is no status: " + Spelling.advice(text, labels)));
  }

  private static List<double[]> series(Table table, String letter) {
    long count =
        table.header().stream().filter(name -> name.matches("(?i)" + letter + "\\d+")).count();

    return Header.numbered(letter, 1, (int) count).stream()
        .map(
            name ->
                table
                    .numbers(name)
                    .orElseThrow(
                        () ->
                            table.error(
                                0,
                                "no column is named "
                                    + name
                                    + ": number the constraints from 1, without gaps")))
        .toList();
  }

  private static double[] cells(List<double[]> columns, int row) {
    return columns.stream().mapToDouble(column -> column[row]).toArray();
  }
}
