package org.treebo.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.treebo.problem.InputException;
import org.treebo.problem.Observation;

/**
 * What a run folder holds. Reading takes no lock, so it works while the run goes on.
 *
 * @param failure why the run last stopped early, if it did
 */
public record StoredRun(
    RunSettings settings,
    String bridge,
    Map<String, String> versions,
    List<Entry> entries,
    Optional<Checkpoint> checkpoint,
    Optional<String> failure) {
  /** The option that marks a method's points and times as replayed from an earlier run. */
  public static final String RECORDED = "recorded";

  static final String FAILURE_FILE = "failure.txt";

  public static boolean existsIn(Path folder) {
    return Files.isRegularFile(folder.resolve(Manifest.FILE));
  }

  public static StoredRun read(Path folder) {
    if (!existsIn(folder)) {
      throw new InputException(folder + " has no " + Manifest.FILE + ": give a run folder");
    }
    Manifest manifest = Manifest.read(folder);
    RunSettings settings = manifest.settings();
    List<Entry> entries =
        JournalReader.read(folder.resolve(Journal.FILE), JournalFormat.of(settings));
    return new StoredRun(
        settings,
        manifest.bridge(),
        manifest.versions(),
        entries,
        Checkpoint.read(folder, entries),
        failureIn(folder));
  }

  /** Why a run stopped early. One that could not even start has this and no {@code run.json}. */
  public static Optional<String> failureIn(Path folder) {
    try {
      return Optional.of(Files.readString(folder.resolve(FAILURE_FILE)).strip());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Refuses, by name, settings or a design that contradict this run. */
  public void requireContinuedBy(RunSettings wanted, List<double[]> design, Path folder) {
    requireContinued(settings, entries, wanted, design, folder);
  }

  static void requireContinued(
      RunSettings stored,
      List<Entry> entries,
      RunSettings wanted,
      List<double[]> design,
      Path folder) {
    wanted.requireContinues(stored, folder.toString());
    for (int i = 0; i < entries.size(); i++) {
      int place = entries.get(i).turn(i + 1).id() - 1 - stored.earlier();
      if (place >= 0
          && place < design.size()
          && !Arrays.equals(design.get(place), entries.get(i).x())) {
        throw new InputException(
            ("%s holds a run whose design has another point %s: use the same design to resume it,"
                    + " or another folder")
                .formatted(folder, place + 1));
      }
    }
  }

  public List<Observation> observations() {
    return entries.stream().map(Entry::observation).toList();
  }

  /** Whether it needs no further point, and has at least one success. */
  public boolean isFinished() {
    return StopRule.check(settings, entries, List.of()).isPresent()
        && entries.stream().anyMatch(Entry::isOk);
  }

  public Optional<Best> best() {
    return Best.of(settings, entries);
  }

  public boolean isRecorded() {
    return settings.options().containsKey(RECORDED);
  }

  public double optimizerSeconds() {
    return entries.stream().mapToDouble(Entry::optimizerSeconds).sum();
  }

  public double objectiveSeconds() {
    return entries.stream().mapToDouble(Entry::objectiveSeconds).sum();
  }
}
