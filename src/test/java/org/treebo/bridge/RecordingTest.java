package org.treebo.bridge;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treebo.Result;
import org.treebo.TreeBO;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;
import org.treebo.problem.Status;

class RecordingTest {
  private Path file;

  @BeforeEach
  void name(@TempDir Path folder) {
    file = folder.resolve("new folder/model.jsonl");
  }

  private void record(double x, double value) {
    try (Objective recorded = Recording.record(point -> Evaluation.of(value), file)) {
      recorded.evaluate(new double[] {x});
    }
  }

  private static double at(Objective objective, double x) {
    return objective.evaluate(new double[] {x}).value();
  }

  @Test
  void aWholeRunReplaysWithItsFailures() {
    Objective model =
        x ->
            x[0] > 0.7
                ? Evaluation.failure(Status.TIMEOUT, "zu \"spät\"\n")
                : Evaluation.of(x[0] / 3, new double[] {x[1] - 0.5, -0.0}, new double[] {1e-310});
    TreeBO settings = TreeBO.create().withBounds(Bounds.cube(2, 0, 1)).withInit(8).withBudget(12);
    Result live = settings.minimize(Recording.record(model, file));
    Result replayed = settings.minimize(Model.replay(file).open());
    assertThat(live.failed()).isPositive();
    assertThat(replayed.observations()).isEqualTo(live.observations());
  }

  @Test
  void aPointOneBitAwayIsAnErrorAndNoGuess() {
    record(0.5, 1);
    assertThatThrownBy(() -> at(Model.replay(file).open(), Math.nextUp(0.5)))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("(0.5000000000000001) is not among the 1 recorded");
  }

  @Test
  void aNoisyPointGivesItsAnswersInOrder() {
    record(1, 10);
    record(1, 20);
    Objective replay = Model.replay(file).open();
    assertThat(new double[] {at(replay, 1), at(replay, 1), at(replay, 1)})
        .containsExactly(10, 20, 20);
  }

  @Test
  void aTornLastLineIsDroppedAndTheRecordingGoesOn() throws IOException {
    record(1, 10);
    Files.writeString(file, "{\"x\":[2.0],\"status\":\"ok\",\"f\":2", APPEND);
    assertThat(at(Model.replay(file).open(), 1)).isEqualTo(10);
    record(2, 20);
    assertThat(at(Model.replay(file).open(), 2)).isEqualTo(20);
  }

  @Test
  void aDamagedLineIsNamed() throws IOException {
    record(1, 10);
    Files.writeString(file, "{\"x\":[2.0],\"status\":\"ok\",\"f\":\"2\"}\n", APPEND);
    assertThatThrownBy(Model.replay(file)::open)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 3");
  }

  @Test
  void noOtherFileIsWrittenTo() throws IOException {
    record(1, 10);
    assertThatThrownBy(() -> Recording.record(Model.builtIn("levy").open(), file))
        .hasMessageContaining("a recording of java, not of levy");
    Files.writeString(file, "my thesis");
    assertThatThrownBy(() -> record(1, 1)).hasMessageContaining("is not a recording");
    assertThat(file).hasContent("my thesis");
  }

  @Test
  void aRecordingThatCannotBeWrittenLosesNoEvaluation() throws IOException {
    Objective recorded = Recording.record(point -> Evaluation.of(7), file);
    Files.delete(file);
    Files.createDirectory(file);
    assertThat(at(recorded, 1)).isEqualTo(7);
    assertThatThrownBy(() -> at(recorded, 2)).hasMessageContaining("cannot write the recording");
  }
}
