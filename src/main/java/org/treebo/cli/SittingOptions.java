package org.treebo.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.TreeBO;
import org.treebo.bridge.setup.ModelChoice;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for a run whose loop TreeBO drives: where it is kept, and when it stops early. */
final class SittingOptions {
  @Mixin private GiveUpOption giveUp;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Start no evaluation after this time. The same command goes on.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The run folder. Default: a new one under results/; none for a test function.")
  private @Nullable Path out;

  Optional<Path> out() {
    return Optional.ofNullable(out);
  }

  TreeBO over(TreeBO base) {
    TreeBO settings = giveUp.isGiven() ? base.withGiveUpAfter(giveUp.failures()) : base;
    return timeLimit == null ? settings : settings.withTimeLimit(ModelChoice.duration(timeLimit));
  }

  static Path newFolder() {
    String now =
        LocalDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss", Locale.ROOT));
    Path folder = Path.of("results", "run-" + now);
    for (int n = 2; Files.exists(folder); n++) {
      folder = Path.of("results", "run-" + now + "-" + n);
    }
    return folder;
  }
}
