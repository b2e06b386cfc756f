package org.treebo.cli;

import org.jspecify.annotations.Nullable;
import org.treebo.problem.InputException;
import org.treebo.run.Run;
import picocli.CommandLine.Option;

/** The option that {@code optimize} and {@code compare} share. */
final class GiveUpOption {
  @Option(
      names = "--give-up-after",
      paramLabel = "N",
      description =
          "Stop a run whose first N evaluations all fail. Default: " + Run.GIVE_UP_AFTER + ".")
  private @Nullable Integer given;

  boolean isGiven() {
    return given != null;
  }

  int failures() {
    int failures = given == null ? Run.GIVE_UP_AFTER : given;
    if (failures < 1) {
      throw new InputException("--give-up-after is " + failures + ": give at least 1");
    }
    return failures;
  }
}
