package org.treebo.bridge;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.treebo.bridge.matlab.MatlabBridges;
import org.treebo.bridge.process.ChildProcess;
import org.treebo.bridge.r.RBridges;
import org.treebo.bridge.worker.Bridge;
import org.treebo.bridge.worker.FunctionFile;
import org.treebo.bridge.worker.WorkerObjective;
import org.treebo.problem.InputException;
import org.treebo.problem.RunException;

/** A function in a .m or .R file, run by the first bridge that starts. */
record FileSource(Path file) implements Source {
  @Override
  public Opened open(Settings settings, Consumer<String> notes) {
    List<Via> candidates = candidates(settings);
    if (!Files.isRegularFile(file)) {
      throw new InputException("there is no file " + file + ": check the path");
    }
    String identity = identity(settings);
    FunctionFile function =
        new FunctionFile(
            file,
            Objects.requireNonNullElse(settings.function, ""),
            settings.factoryArguments,
            Objects.requireNonNullElse(settings.outputs, 0),
            Objects.requireNonNullElse(settings.shape, ""));
    Set<String> obstacles = new LinkedHashSet<>();
    for (Via via : candidates) {
      WorkerObjective objective;
      try {
        objective =
            new WorkerObjective(
                via.label(), bridge(via, settings), function, settings.supervision());
      } catch (RunException e) {
        ChildProcess.requireNoShutdown();
        if (candidates.size() == 1 || Thread.currentThread().isInterrupted()) {
          throw e;
        }
        obstacles.add(e.getMessage());
        continue;
      }
      objective.load();
      notes.accept(
          "running %s via %s (%s)%s"
              .formatted(
                  name(),
                  via.label(),
                  objective.runtime(),
                  obstacles.isEmpty() ? "" : ", because " + String.join("; ", obstacles)));
      if (!objective.remark().isEmpty()) {
        notes.accept(objective.remark());
      }
      return new Opened(objective, identity);
    }
    throw new RunException("nothing here can run " + name() + ". " + String.join(". ", obstacles));
  }

  private String name() {
    return String.valueOf(file.getFileName());
  }

  /** Free of this machine's paths and of the bridge, so that a run can move. */
  private String identity(Settings settings) {
    return name()
        + "#"
        + Digest.ofCode(file)
        + (settings.function == null ? "" : " " + settings.function)
        + (settings.factoryArguments == null ? "" : " " + settings.factoryArguments)
        + (settings.outputs == null ? "" : " outputs=" + settings.outputs);
  }

  private List<Via> candidates(Settings settings) {
    boolean matlab = name().endsWith(".m");
    if (matlab) {
      settings.allowOnly(
          "a .m file",
          "--function",
          "--factory-args",
          "--outputs",
          "--shape",
          "--via",
          "--runtime",
          "--matlab-session");
    } else if (name().toLowerCase(Locale.ROOT).endsWith(".r")) {
      settings.allowOnly(
          "an R file", "--function", "--factory-args", "--outputs", "--via", "--runtime");
    } else {
      throw new InputException(file + " is not a .m or .R file: run other programs with --command");
    }
    List<Via> fitting =
        Arrays.stream(Via.values()).filter(via -> via.runsMatlab() == matlab).toList();
    Via via = settings.via;
    if (settings.session != null) {
      if (via != null && via != Via.MATLAB_ENGINE) {
        throw new InputException("--matlab-session needs the engine: leave out --via");
      }
      return List.of(Via.MATLAB_ENGINE);
    }
    if (via == null && settings.runtime != null) {
      if (matlab || !settings.runtime.toString().endsWith(".jar")) {
        throw new InputException("--runtime does not say whose it is: give --via too");
      }
      return List.of(Via.RENJIN);
    }
    if (via != null && !fitting.contains(via)) {
      throw new InputException(
          "%s cannot run %s: give --via one of %s"
              .formatted(
                  via.label(),
                  name(),
                  String.join(", ", fitting.stream().map(Via::label).toList())));
    }
    return via == null ? fitting : List.of(via);
  }

  private static Bridge bridge(Via via, Settings settings) {
    return switch (via) {
      case MATLAB_ENGINE -> MatlabBridges.engine(settings.runtime, settings.session);
      case MATLAB -> MatlabBridges.batch(settings.runtime);
      case OCTAVE -> MatlabBridges.octave(settings.runtime);
      case RSCRIPT -> RBridges.rscript(settings.runtime);
      case JRI -> RBridges.jri(settings.runtime);
      case RENJIN -> RBridges.renjin(settings.runtime);
    };
  }
}
