package org.treebo.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * An optimiser's state after it was told the first {@code evaluations} rows of the journal. It is a
 * cache, so one that is damaged or belongs to other rows counts as absent.
 */
public record Checkpoint(int evaluations, String state) {
  static final String FILE = "checkpoint.txt";

  static Optional<Checkpoint> read(Path folder, List<Entry> entries) {
    try {
      String[] parts = Files.readString(folder.resolve(FILE)).split("\n", 2);
      int evaluations = Integer.parseInt(parts[0].split(" ", 2)[0]);
      if (parts.length < 2 || evaluations < 1 || evaluations > entries.size()) {
        return Optional.empty();
      }
      return Optional.of(new Checkpoint(evaluations, parts[1]))
          .filter(found -> found.firstLine(entries).equals(parts[0]));
    } catch (IOException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  void write(Path folder, List<Entry> entries) {
    try {
      StoredFiles.replace(folder.resolve(FILE), firstLine(entries) + "\n" + state, false);
    } catch (IOException e) {
      // Resuming will replay the journal instead.
    }
  }

  private String firstLine(List<Entry> entries) {
    Entry last = entries.get(evaluations - 1);
    String row = Arrays.hashCode(last.x()) + " " + Double.hashCode(last.evaluation().penalised());
    return evaluations + " " + JournalFormat.check(List.of(row, state));
  }
}
