package org.treebo.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.problem.Status;
import org.treebo.table.Csv;
import org.treebo.table.Numbers;
import org.treebo.table.Spelling;
import org.treebo.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code treebo eval}. */
@Command(
    name = "eval",
    description =
        "Evaluate an objective at given points, and print CSV. With constraints, y is the"
            + " penalised value and f the raw one. A failed point has y = NaN.",
    footer = "%nExample: treebo eval --objective ackley --at 1,2,3")
final class EvalCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(names = "--at", paramLabel = "X1,X2", description = "One point.")
  private @Nullable String at;

  @Option(names = "--points", paramLabel = "FILE", description = "A table with a point a row.")
  private @Nullable Path file;

  @Mixin private ObjectiveOptions objectiveOptions;

  /** The first success, which settles the columns. Rows wait for it. */
  private @Nullable Evaluation pattern;

  private final List<Evaluation> results = new ArrayList<>();
  private int printed;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    double[][] points = points();
    try (Objective objective =
        objectiveOptions.open(objectiveOptions.model().withDimension(points[0].length), err)) {
      for (double[] x : points) {
        Evaluation result = fitted(objective.evaluate(x));
        results.add(result);
        if (!result.isOk()) {
          err.println("treebo: point " + results.size() + " failed, " + result);
        }
        if (pattern != null) {
          printRows(points, pattern);
        }
      }
    } finally {
      printRows(points, pattern == null ? Evaluation.of(0) : pattern);
    }
    return results.stream().allMatch(Evaluation::isOk) ? ExitCode.OK : ExitCode.SOFTWARE;
  }

  private double[][] points() {
    Integer dimension = objectiveOptions.dimension();
    if (file != null && at == null) {
      return dimension == null ? Table.readPoints(file) : Table.readPoints(file, dimension);
    }
    if (at == null || file != null) {
      throw new InputException("eval needs its points: give either --at 1,2,3 or --points FILE");
    }
    double[] x = Arrays.stream(at.split(",", -1)).mapToDouble(EvalCommand::coordinate).toArray();
    if (dimension != null && dimension != x.length) {
      throw new InputException(
          "--at has %s numbers but --dim is %s: make them agree".formatted(x.length, dimension));
    }
    return new double[][] {x};
  }

  private static double coordinate(String word) {
    double value = Numbers.parse(word).orElse(Double.NaN);
    if (!Double.isFinite(value)) {
      throw new InputException(
          "--at holds " + Spelling.quote(word) + ": give finite numbers with commas between them");
    }
    return value;
  }

  private Evaluation fitted(Evaluation result) {
    if (!result.isOk()) {
      return result;
    }
    if (pattern == null) {
      pattern = result;
    }
    return columns(result).equals(columns(pattern))
        ? result
        : Evaluation.failure(
            Status.BAD_RESULT,
            "the number of constraints is not that of the first result: " + result);
  }

  private void printRows(double[][] points, Evaluation shape) {
    PrintWriter out = spec.commandLine().getOut();
    List<String> columns = columns(shape);
    for (; printed < results.size(); printed++) {
      if (printed == 0) {
        out.print(Csv.line(numbered("x", points[0].length), columns));
      }
      Evaluation result = results.get(printed);
      out.print(
          Csv.line(
              points[printed],
              result.isOk() ? cells(result) : Collections.nCopies(columns.size(), Double.NaN)));
    }
    out.flush();
  }

  private static List<String> columns(Evaluation result) {
    List<String> names = new ArrayList<>(List.of("y"));
    names.addAll(numbered("g", result.inequalities().length));
    names.addAll(numbered("h", result.equalities().length));
    if (names.size() > 1) {
      names.addAll(List.of("f", "violated", "squared_violation"));
    }
    return names;
  }

  private static List<Object> cells(Evaluation result) {
    return result.inequalities().length + result.equalities().length == 0
        ? List.of(result.value())
        : List.of(
            result.penalised(),
            result.inequalities(),
            result.equalities(),
            result.value(),
            result.violatedCount(),
            result.squaredViolation());
  }

  private static List<String> numbered(String letter, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(k -> letter + k).toList();
  }
}
