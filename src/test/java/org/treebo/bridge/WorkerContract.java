package org.treebo.bridge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;

/** What the bridges that load a file must do besides. */
abstract class WorkerContract extends BridgeContract {
  private static final String MATLAB_FACTORY =
      """
      function [fun, low, high] = maker(flag, number, text)
        assert(islogical(flag) && flag);
        bytes = double(unicode2native(text, 'UTF-8'));
        fun = @(x) deal(number * x(1), sum(bytes), x(2));
        low = [-1, 0];
        high = [1, number];
      end
      """;
  private static final String R_FACTORY =
      """
      maker <- function(flag, number, text) {
        stopifnot(isTRUE(flag))
        bytes <- as.integer(charToRaw(text))
        list(fn = function(x) list(f = number * x[1], g = sum(bytes), h = x[2]),
             lower = c(-1, 0), upper = c(1, number))
      }
      """;

  abstract Via via();

  /** The runtime to use, or its test double. Skips if that cannot run. */
  abstract Path runtime() throws IOException;

  private Path runtime;

  @Override
  final Model describe() throws IOException {
    runtime = runtime();
    return modelCalled("contract");
  }

  @Override
  final String label() {
    return via().label();
  }

  private Path fileCalled(String stem) {
    return folder.resolve(stem + (via().runsMatlab() ? ".m" : ".R"));
  }

  private Model modelCalled(String stem) {
    return Model.file(fileCalled(stem)).withVia(via()).withRuntime(runtime);
  }

  @Test
  void aFactoryGetsItsArgumentsAsDataAndGivesItsBounds() throws IOException {
    Files.writeString(fileCalled("maker"), via().runsMatlab() ? MATLAB_FACTORY : R_FACTORY);
    double bytes = 0;
    for (byte each : AWKWARD.getBytes(StandardCharsets.UTF_8)) {
      bytes += each & 0xff;
    }
    try (Objective made = modelCalled("maker").withFactoryArguments(true, 0.1, AWKWARD).open()) {
      assertThat(made.bounds()).contains(Bounds.of(new double[] {-1, 0}, new double[] {1, 0.1}));
      assertThat(made.evaluate(new double[] {3, 4}))
          .isEqualTo(Evaluation.of(0.1 * 3, new double[] {bytes}, new double[] {4}));
    }
  }

  @Test
  void aFunctionsNameIsNeverRunAsCode() {
    String code = "system('touch injected')";
    assertThatThrownBy(() -> model.withFunction(code).open())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("has no function " + code)
        .hasMessageContaining("one of contract");
    assertThat(folder.resolve("injected")).doesNotExist();
  }
}
