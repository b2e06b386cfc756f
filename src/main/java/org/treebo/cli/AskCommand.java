package org.treebo.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.treebo.ProblemFile;
import org.treebo.Result;
import org.treebo.Session;
import org.treebo.TreeBO;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.run.JsonNumbers;
import org.treebo.run.Schedule;
import org.treebo.run.StoredRun;
import org.treebo.table.Csv;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code treebo ask}. */
@Command(
    name = "ask",
    description =
        "Print the next points of a run whose evaluations are done elsewhere, as CSV with an id"
            + " for each. The first call gives the settings.",
    footer = "%nExample: treebo ask results/rig --lower 0,0 --upper 1,5 --budget 30")
final class AskCommand implements Runnable {
  @Spec private CommandSpec spec;

  @SuppressWarnings("NullAway.Init")
  @Parameters(index = "0", paramLabel = "DIR", description = "The run folder.")
  private Path folder;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PROBLEM.toml",
      description = "A problem file. Flags replace its keys.")
  private @Nullable Path file;

  @Option(names = "--count", paramLabel = "N", description = "New points to print. Default: 1.")
  private int count = 1;

  @Option(
      names = "--pending",
      description = "Print the points that wait for a result, and no new one.")
  private boolean listPending;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private BoundsOptions box;
  @Mixin private SettingsOptions settingsOptions;

  @Override
  public void run() {
    if (count < 1 || count > Schedule.MAX_PARALLEL) {
      throw new InputException("--count is " + count + ": give 1 to " + Schedule.MAX_PARALLEL);
    }
    Optional<ProblemFile> problem = Optional.ofNullable(file).map(ProblemFile::read);
    Optional<Bounds> bounds = box.around(problem.flatMap(AskCommand::boundsOf));
    if (bounds.isEmpty() && !StoredRun.existsIn(folder)) {
      throw new InputException(
          folder + " holds no run: start one with --lower and --upper, or with a problem file");
    }
    TreeBO base = problem.map(ProblemFile::settings).orElse(TreeBO.create());
    Visit.pay(folder, settingsOptions.over(base, bounds), this::ask);
  }

  private static Optional<Bounds> boundsOf(ProblemFile problem) {
    if (problem.bounds().isPresent() || problem.model().isEmpty()) {
      return problem.bounds();
    }
    try (Objective objective = problem.model().get().open()) {
      return objective.bounds();
    }
  }

  private void ask(Session session) {
    Set<Integer> old = listPending ? Set.of() : session.pending().keySet();
    for (int i = 0; !listPending && i < count && session.result().ending().isEmpty(); i++) {
      session.askNew();
    }
    SortedMap<Integer, double[]> points = session.pending();
    points.keySet().removeAll(old);
    Result result = session.result();
    if (!listPending && points.size() < count) {
      spec.commandLine()
          .getErr()
          .printf(
              "treebo: there are no more points, as %s. Waiting for a result: %s%n",
              RunSummary.reason(result.ending().orElseThrow()), session.pending().keySet());
    }
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(json(points, session));
    } else {
      out.print(Csv.line("id", result.bounds().names()));
      points.forEach((id, x) -> out.print(Csv.line(id, x)));
    }
  }

  private static String json(SortedMap<Integer, double[]> points, Session session) {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    ArrayNode list = root.putArray("points");
    points.forEach((id, x) -> JsonNumbers.put(list.addObject().put("id", id), "x", x));
    session.result().bounds().names().forEach(root.putArray("variables")::add);
    session.pending().keySet().forEach(root.putArray("pending")::add);
    return RunSummary.ascii(root.put("finished", session.isFinished()));
  }
}
