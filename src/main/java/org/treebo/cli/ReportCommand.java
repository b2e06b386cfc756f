package org.treebo.cli;

import java.nio.file.Path;
import org.treebo.report.Reports;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code treebo report}. */
@Command(
    name = "report",
    description = "Write report.html, with its tables and figures, for an experiment or one run.")
final class ReportCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "DIR",
      description = "A folder from compare or optimize, finished or not.")
  private Path folder = Path.of("");

  @Override
  public void run() {
    spec.commandLine().getOut().print(Reports.write(folder));
  }
}
