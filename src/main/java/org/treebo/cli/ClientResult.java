package org.treebo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.treebo.Result;
import org.treebo.problem.Ending;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Observation;

/** A result for a client, in binary, because neither R nor Octave reads every decimal exactly. */
final class ClientResult {
  private ClientResult() {}

  /** See docs/workers.md for the two files. */
  static void write(Path mailbox, Result result, Path runFolder) throws IOException {
    List<String> texts =
        new ArrayList<>(
            List.of(
                runFolder.toString(),
                result.ending().map(Ending::label).orElse(""),
                new RunSummary(result, runFolder).text()));
    texts.addAll(result.bounds().names());
    result.observations().forEach(each -> texts.add(each.evaluation().status().label()));
    result.observations().forEach(each -> texts.add(each.evaluation().message()));
    Files.write(
        mailbox.resolve("texts"),
        texts.stream()
            .map(text -> text.replace('\0', ' ') + '\0')
            .collect(Collectors.joining())
            .getBytes(UTF_8));
    double[] numbers = numbers(result);
    ByteBuffer bytes = ByteBuffer.allocate(numbers.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(numbers);
    Files.write(mailbox.resolve("numbers"), bytes.array());
  }

  private static double[] numbers(Result result) {
    boolean any = result.hasBest();
    Evaluation best = any ? result.best().evaluation() : Evaluation.of(0);
    int inequalities = best.inequalities().length;
    int equalities = best.equalities().length;
    DoubleStream header =
        DoubleStream.of(
            result.evaluations(),
            result.bounds().dimension(),
            inequalities,
            equalities,
            any ? result.bestIndex() + 1 : 0,
            any ? result.bestY() : Double.NaN,
            new RunSummary(result, null).meetsConstraints() ? 1 : 0,
            result.optimizerSeconds(),
            result.objectiveSeconds());
    return DoubleStream.concat(
            header,
            result.observations().stream()
                .flatMapToDouble(each -> row(result, each, inequalities + equalities)))
        .toArray();
  }

  private static DoubleStream row(Result result, Observation observation, int constraints) {
    Evaluation got = observation.evaluation();
    double[] missing = new double[got.isOk() ? 0 : constraints];
    Arrays.fill(missing, Double.NaN);
    return Stream.of(
            observation.x(),
            new double[] {result.y(got), got.value()},
            got.inequalities(),
            got.equalities(),
            missing)
        .flatMapToDouble(Arrays::stream);
  }
}
