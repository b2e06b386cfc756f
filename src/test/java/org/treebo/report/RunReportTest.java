package org.treebo.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treebo.cli.Main;
import org.treebo.design.LatinHypercube;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.KernelType;
import org.treebo.problem.Preset;
import org.treebo.problem.Status;
import org.treebo.report.results.StoredTree;
import org.treebo.run.Run;
import org.treebo.run.RunFolder;
import org.treebo.run.RunSettings;
import org.treebo.run.StoredRun;
import org.treebo.run.TreeMethod;

class RunReportTest {
  @TempDir Path path;

  /** A real run whose model fails in a strip and whose constraint never holds. */
  static void optimise(Path folder, int dimension) {
    Bounds bounds = Bounds.cube(dimension, -2, 2);
    TreeMethod method = new TreeMethod(Preset.PAPER, KernelType.MATERN52, 20);
    RunSettings settings =
        new RunSettings("<b>=1+1", bounds, 30, 16, 1, "random", "treebo", method.options());
    try (RunFolder store = RunFolder.open(folder, Run.GIVE_UP_AFTER);
        Run run =
            new Run(
                settings,
                List.of(LatinHypercube.RANDOM.sample(16, bounds, 1)),
                method.prepare(settings, 1),
                store,
                Run.GIVE_UP_AFTER)) {
      run.finish(
          x ->
              x[0] > 1.7
                  ? Evaluation.failure(Status.ERROR, "mesh <script>")
                  : Evaluation.of(Math.sin(2 * x[0]) + x[1], new double[] {0.5}),
          entry -> {});
    }
  }

  @Test
  void showsProgressTreeAndPartition() throws IOException {
    optimise(path, 2);
    StringWriter out = new StringWriter();

    assertThat(Main.run(new PrintWriter(out), new PrintWriter(out), "report", path.toString()))
        .isZero();

    assertThat(out.toString())
        .contains("30 of 30 evaluations", "breaks 1 constraint", "penalty of 0.25", "report.html");
    assertThat(path.resolve("figures").toFile().list())
        .containsExactlyInAnyOrder("progress.svg", "tree.svg", "partition.svg");
    int split =
        StoredTree.of(StoredRun.read(path)).orElseThrow().splits().findFirst().orElseThrow();
    assertThat(Files.readString(path.resolve("figures/tree.svg")))
        .contains("Tree after 30 evaluations")
        .containsPattern(">\\s*" + split + "\\s*<");
    assertThat(Files.readString(path.resolve("report.html")))
        .contains("mesh &lt;script&gt;", "Dashed lines mark splits")
        .doesNotContain("<b>", "could not be drawn");
  }

  @Test
  void leavesOutWhatCannotBeDrawn() throws IOException {
    optimise(path, 3);
    Reports.write(path);
    assertThat(path.resolve("figures").toFile().list())
        .containsExactlyInAnyOrder("progress.svg", "tree.svg");

    Files.delete(path.resolve("checkpoint.txt"));
    assertThat(Reports.write(path)).contains("no usable checkpoint");
    assertThat(path.resolve("figures").toFile().list()).containsExactly("progress.svg");
  }

  @Test
  void reportsARunWithoutAnyValue() {
    Path run =
        new MadeUpExperiment(path, 1, "a").run("a", MadeUpExperiment.THEIRS, 1, 1, Double.NaN);
    assertThat(Reports.write(run))
        .contains("No value yet", "has not finished", "a recording", "told the worst value");
  }
}
