package org.treebo.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.Result;
import org.treebo.TreeBO;
import org.treebo.bridge.process.Scratch;
import org.treebo.bridge.worker.ClientObjective;
import org.treebo.problem.InputException;
import org.treebo.table.Spelling;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** The other half of {@code matlab/treebo.m} and {@code r-scripts/treebo.R}. */
@Command(name = "client", hidden = true)
final class ClientCommand implements Runnable {
  /** The client's options. They come in a file, so that no shell ever reads them. */
  @Command
  static final class Arguments {
    @Mixin private BoundsOptions box;
    @Mixin private SettingsOptions settings;
    @Mixin private SittingOptions sitting;

    /** The function's text, which keeps a folder from being resumed with another function. */
    @Option(names = "--code")
    private String code = "";

    @Option(names = "--identity")
    private @Nullable String identity;
  }

  @Override
  public void run() {
    ClientObjective objective = new ClientObjective(System.getenv());
    try {
      serve(objective, parse(Files.readString(objective.folder().resolve("arguments"))));
    } catch (IOException e) {
      throw Scratch.unusable(e);
    } finally {
      if (!objective.isClientAlive()) {
        Scratch.delete(objective.folder());
      }
    }
  }

  private static Arguments parse(String text) {
    Arguments arguments = new Arguments();
    CommandLine line =
        new CommandLine(arguments)
            .setExpandAtFiles(false)
            .setCaseInsensitiveEnumValuesAllowed(true);
    List<String> known =
        line.getCommandSpec().options().stream()
            .map(each -> each.longestName().substring(2))
            .toList();
    try {
      line.parseArgs(
          Arrays.stream(text.split("\0", -1))
              .filter(each -> !each.isEmpty())
              .map(each -> flag(each, known))
              .toArray(String[]::new));
    } catch (ParameterException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
    return arguments;
  }

  /** Turns NodeSize=9 or node_size=9 into --node-size=9. */
  private static String flag(String pair, List<String> known) {
    String name = pair.substring(0, Math.max(0, pair.indexOf('=')));
    return known.stream()
        .filter(each -> each.replace("-", "").equalsIgnoreCase(name.replaceAll("[_.-]", "")))
        .findFirst()
        .map(each -> "--" + each + pair.substring(name.length()))
        .orElseThrow(
            () ->
                new InputException(
                    Spelling.quote(name)
                        + " is no option: "
                        + Spelling.advice(
                            name, known.stream().map(each -> each.replace('-', '_')).toList())));
  }

  private static void serve(ClientObjective objective, Arguments arguments) throws IOException {
    objective.setIdentity(
        Objects.requireNonNullElse(
            arguments.identity, "client#" + Integer.toHexString(arguments.code.hashCode())));
    Path folder = arguments.sitting.out().orElseGet(SittingOptions::newFolder).toAbsolutePath();
    Files.writeString(objective.folder().resolve("folder"), folder.toString());
    Result result =
        arguments
            .settings
            .over(arguments.sitting.over(TreeBO.create()), arguments.box.around(Optional.empty()))
            .withFolder(folder)
            .withProgress(
                soFar ->
                    objective.show(
                        soFar.evaluations() + "/" + soFar.budget() + " " + RunSummary.note(soFar)))
            .run(objective);
    ClientResult.write(objective.folder(), result, folder);
  }
}
