package org.treebo.bridge.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.process.ChildProcess;
import org.treebo.bridge.process.Launch;
import org.treebo.bridge.process.OutputTail;
import org.treebo.bridge.process.Scratch;
import org.treebo.bridge.process.Supervision;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.problem.Status;
import org.treebo.table.Numbers;
import org.treebo.table.Table;

/** A program that reads input.txt and writes output.txt, in a fresh folder for each evaluation. */
public final class CommandObjective implements Objective {
  private static final String INPUT = "input.txt";
  private static final String OUTPUT = "output.txt";
  private static final String LOG = "treebo-printed.txt";

  private final Program program;
  private final @Nullable InputTemplate template;
  private final Supervision supervision;
  private final Path failures;

  private interface Program {
    Launch prepare(Path folder) throws IOException;
  }

  private CommandObjective(
      Program program, @Nullable InputTemplate template, Supervision supervision, Path failures) {
    this.program = program;
    this.template = template;
    this.supervision = supervision;
    this.failures = failures;
  }

  /**
   * A command line for the shell.
   *
   * @param base the folder that its relative paths start from
   * @param failures where the folders of failed evaluations are kept
   */
  public static Objective ofLine(
      String line, Path base, @Nullable Path template, Supervision supervision, Path failures) {
    InputTemplate deck = template == null ? null : new InputTemplate(template);
    if (deck != null && deck.name().equals(OUTPUT)) {
      throw new InputException("the template cannot be called " + OUTPUT + ": rename it");
    }
    Set<String> ownFiles = Set.copyOf(List.of(INPUT, OUTPUT, deck == null ? INPUT : deck.name()));
    return new CommandObjective(
        new ShellCommand(line, base, ownFiles)::prepare, deck, supervision, failures);
  }

  /** An executable without arguments. */
  public static Objective ofProgram(Path program, Supervision supervision, Path failures) {
    return new CommandObjective(
        Launch.of(List.of(program.toString()))::in, null, supervision, failures);
  }

  @Override
  public Evaluation evaluate(double[] x) {
    Path folder = Scratch.newFolder("evaluation-");
    try {
      OutputTail printed = new OutputTail(supervision.echo());
      Evaluation result = run(prepare(folder, x), printed);
      if (result.isOk()) {
        return result;
      }
      ChildProcess.requireNoShutdown();
      return Evaluation.failure(
          result.status(), result.message() + printed.lastWords() + keep(folder, printed));
    } catch (IOException e) {
      throw Scratch.unusable(e);
    } finally {
      Scratch.delete(folder);
    }
  }

  private Launch prepare(Path folder, double[] x) throws IOException {
    Path input = folder.resolve(INPUT);
    Files.writeString(
        input,
        Arrays.stream(x).mapToObj(Numbers::format).collect(Collectors.joining("\n", "", "\n")));
    if (template != null) {
      input = Files.write(folder.resolve(template.name()), template.fill(x));
    }
    return program
        .prepare(folder)
        .with(supervision.environment())
        .with(
            Map.of(
                ShellCommand.INPUT,
                input.toString(),
                ShellCommand.OUTPUT,
                folder.resolve(OUTPUT).toString()));
  }

  private Evaluation run(Launch launch, OutputTail printed) {
    try (ChildProcess child = ChildProcess.start(launch)) {
      child.collectOutput(printed);
      child.closeInput();
      if (!child.waitFor(supervision.timeout())) {
        return Evaluation.failure(Status.TIMEOUT, Supervision.tooLate(supervision.timeout()));
      }
      if (child.exitCode() != 0) {
        return Evaluation.failure(
            child.wasKilled() ? Status.CRASH : Status.ERROR,
            "the command ended with " + child.exitDescription());
      }
      return read(launch.directory().resolve(OUTPUT));
    }
  }

  private static Evaluation read(Path output) {
    if (!Files.isRegularFile(output)) {
      return Evaluation.failure(
          Status.BAD_RESULT, "the command wrote no " + OUTPUT + " in its working folder");
    }
    try {
      double[] values = Table.readVector(output);
      return Evaluation.of(values[0], Arrays.copyOfRange(values, 1, values.length));
    } catch (InputException e) {
      return Evaluation.failure(
          Status.BAD_RESULT, String.valueOf(e.getMessage()).replace(output.toString(), OUTPUT));
    }
  }

  /** Saves the folder from the clean-up, and says where it is now. */
  private String keep(Path folder, OutputTail printed) {
    try {
      Files.writeString(folder.resolve(LOG), printed.text());
      Path kept = Files.createTempDirectory(Files.createDirectories(failures), "treebo-failed-");
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.skip(1).toList()) {
          Path target = kept.resolve(folder.relativize(file));
          if (Files.isDirectory(file, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectory(target);
          } else {
            Files.move(file, target);
          }
        }
      }
      return " (files kept in " + kept + ")";
    } catch (IOException | UncheckedIOException e) {
      return " (its files could not be kept: " + e + ")";
    }
  }

  @Override
  public Map<String, String> provenance() {
    return Map.of("bridge", "command");
  }
}
