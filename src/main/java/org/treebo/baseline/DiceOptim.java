package org.treebo.baseline;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.treebo.optimizer.Optimizer;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.RunException;
import org.treebo.run.RunSettings;
import org.treebo.run.StoredFiles;

/** The R package DiceOptim, behind {@code r-scripts/diceoptim_worker.R}. */
public enum DiceOptim {
  /** {@code km} and {@code max_EI} at their defaults. */
  DEFAULT,
  /** The same with the far longer genetic searches of the paper's authors. */
  AUTHORS,
  /** {@code TREGO.nsteps}, which alternates global steps with steps in a trust region. */
  TREGO;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Starts R for one run. */
  public Optimizer start(RunSettings settings, Path log) {
    List<String> command = List.of("Rscript", script().toString(), label());
    return AskTellProgram.start(command, Path.of("").toAbsolutePath(), log, settings);
  }

  private static Path script() {
    try (InputStream in =
        DiceOptim.class.getResourceAsStream("/org/treebo/scripts/r-scripts/diceoptim_worker.R")) {
      Path script = Files.createTempFile("treebo-", ".R");
      script.toFile().deleteOnExit();
      return Files.write(script, Objects.requireNonNull(in).readAllBytes());
    } catch (IOException e) {
      throw new RunException("cannot write a temporary file: " + StoredFiles.reason(e), e);
    }
  }

  /**
   * Has DiceOptim take one real step, and returns the versions of R and its packages.
   *
   * @throws RunException with the step to take, if it cannot
   */
  public static Map<String, String> probe() {
    RunSettings settings =
        new RunSettings("probe", Bounds.cube(1, 0, 1), 5, 4, 1, "given", "diceoptim", Map.of());
    try {
      Path log = Files.createTempFile("treebo-diceoptim-", ".log");
      try (Optimizer optimizer = DEFAULT.start(settings, log)) {
        for (double x : new double[] {0, 0.3, 0.7, 1}) {
          optimizer.tell(new double[] {x}, Evaluation.of((x - 0.4) * (x - 0.4)));
        }
        optimizer.ask();
        return optimizer.provenance();
      } finally {
        Files.deleteIfExists(log);
      }
    } catch (IOException e) {
      throw new RunException("cannot write a temporary file: " + StoredFiles.reason(e), e);
    }
  }
}
