package org.treebo.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treebo.bridge.Runtimes;

/** Loads the pages in headless Chromium, moved away from their folders as when they are mailed. */
class BrowserTest {
  private static final String OFFLINE_FLAGS =
      "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking"
          + " --disable-component-update --disable-sync --enable-logging=stderr --dump-dom";

  /** Logs what a reader would get. The browser logs any error of the page in the same place. */
  private static final String PROBE =
      """
      <script>
      const saved = [];
      HTMLAnchorElement.prototype.click = function () { saved.push(this.download); };
      document.querySelectorAll("button").forEach((button) => button.click());
      const all = (selector) => [...document.querySelectorAll(selector)];
      console.log([
        document.querySelector("h1").textContent,
        "drawn " + all("figure > svg").filter((svg) => svg.getBBox().height > 100).length,
        "saved " + saved.length,
        "markup " + all("b").length,
        "outside " + all("[src], link, [href]:not([href^='#'], [href^='data:'])").length,
        "repeated ids " + (all("[id]").length - new Set(all("[id]").map((each) => each.id)).size),
      ].join("; "));
      </script>
      """;

  @TempDir Path path;

  private List<String> console(Path browser, Path folder) throws Exception {
    Reports.write(folder);
    Path page =
        Files.writeString(
            path.resolve("alone.html"), Files.readString(folder.resolve("report.html")) + PROBE);
    List<String> command =
        new ArrayList<>(List.of(browser.toString(), "--user-data-dir=" + path.resolve("profile")));
    command.addAll(List.of(OFFLINE_FLAGS.split(" ")));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Path log = path.resolve("log.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    return Files.readAllLines(log).stream().filter(line -> line.contains(":CONSOLE")).toList();
  }

  @Test
  void anExperimentsPageLoadsWithoutErrors() throws Exception {
    Path browser = Runtimes.program("chromium");
    Path folder = Files.createDirectory(path.resolve("experiment"));
    MadeUpExperiment experiment = new MadeUpExperiment(folder, 4, "<b>=1+1", "half done");
    experiment.pairs("<b>=1+1", 1, 2, 30, 4);
    experiment.pairs("half done", 5);
    assertThat(console(browser, folder))
        .singleElement()
        .asString()
        .contains("<b>=1+1; drawn 6; saved 6; markup 0; outside 0; repeated ids 0");
  }

  @Test
  void aRunsPageLoadsWithoutErrors() throws Exception {
    Path browser = Runtimes.program("chromium");
    Path folder = path.resolve("run");
    RunReportTest.optimise(folder, 2);
    assertThat(console(browser, folder))
        .singleElement()
        .asString()
        .contains("<b>=1+1: treebo, seed 1; drawn 3; saved 3; markup 0; outside 0; repeated ids 0");
  }
}
