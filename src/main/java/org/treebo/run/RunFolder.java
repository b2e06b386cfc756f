package org.treebo.run;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.Bounds;
import org.treebo.problem.InputException;
import org.treebo.table.Csv;
import org.treebo.table.Table;

/** A run folder, locked for writing. Nothing in it changes before {@link #begin} accepts a run. */
public final class RunFolder implements RunStore {
  /** Where a command's failed evaluations leave their files. */
  public static final String FAILED_CALLS = "failed";

  static final String FAILED_START = "evaluations.failed.csv";
  private static final String DESIGN = "given-design.csv";

  private final Path folder;
  private final FolderLock lock;
  private final List<Entry> entries = new ArrayList<>();
  private List<Pending> pending = List.of();
  private @Nullable Manifest manifest;
  private @Nullable Journal journal;

  private RunFolder(Path folder, FolderLock lock) {
    this.folder = folder;
    this.lock = lock;
  }

  /**
   * Opens a folder, new or not, and refuses one that another run is using.
   *
   * @param giveUpAfter a stored run with this many failures and no success starts afresh
   */
  public static RunFolder open(Path folder, int giveUpAfter) {
    return open(folder, FolderLock.acquire(folder), giveUpAfter);
  }

  /** As {@link #open(Path, int)}, taking over a lock. */
  public static RunFolder open(Path folder, FolderLock lock, int giveUpAfter) {
    RunFolder opened = new RunFolder(folder, lock);
    try {
      opened.load(giveUpAfter);
      return opened;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private void load(int giveUpAfter) {
    Path file = folder.resolve(Journal.FILE);
    if (!StoredRun.existsIn(folder)) {
      if (Files.exists(file)) {
        throw new InputException(
            "%s has an %s but no %s: put that back, or use another folder"
                .formatted(folder, Journal.FILE, Manifest.FILE));
      }
      return;
    }
    if (!Files.exists(file) && Files.exists(folder.resolve(Journal.SPARE))) {
      throw new InputException(
          "%s is missing: copy %s to it, or use another folder".formatted(file, Journal.SPARE));
    }
    Manifest found = Manifest.read(folder);
    RunSettings settings = found.settings();
    List<Entry> stored = JournalReader.read(file, JournalFormat.of(settings));
    List<Pending> out = PendingFile.read(folder, settings.bounds());
    boolean paidFor =
        !stored.isEmpty()
            || out.stream().anyMatch(point -> point.handedOut() || point.result() != null);
    if (paidFor && !Ledger.isHopeless(stored, settings, giveUpAfter)) {
      pending = out;
      manifest = found;
      entries.addAll(stored);
    }
  }

  @Override
  public Optional<RunSettings> settings() {
    return Optional.ofNullable(manifest).map(Manifest::settings);
  }

  @Override
  public synchronized List<Entry> entries() {
    return List.copyOf(entries);
  }

  @Override
  public Optional<List<double[]>> givenDesign() {
    Path file = folder.resolve(DESIGN);
    return settings()
        .filter(run -> Files.exists(file))
        .map(run -> List.of(Table.readPoints(file, run.bounds().dimension())));
  }

  @Override
  public List<Pending> pending() {
    return pending;
  }

  @Override
  public void keep(List<Pending> points) {
    if (points.isEmpty()) {
      // If it stays, its points are known from the journal to be settled.
      folder.resolve(PendingFile.FILE).toFile().delete();
    } else {
      PendingFile.write(folder, points);
    }
  }

  @Override
  public synchronized List<Entry> begin(RunSettings settings, List<double[]> design) {
    try {
      if (manifest == null) {
        clearFailedStart();
        manifest = Manifest.of(settings);
        if (settings.design().equals(Opening.GIVEN) && !design.isEmpty()) {
          writeDesign(design);
        }
      } else {
        RunSettings stored = manifest.settings();
        StoredRun.requireContinued(stored, entries, settings, design, folder);
        manifest.update(settings, entries.size());
      }
      Files.deleteIfExists(folder.resolve(StoredRun.FAILURE_FILE));
    } catch (IOException e) {
      throw StoredFiles.cannotWrite(folder, e);
    }
    if (entries.size() < settings.budget()) {
      manifest.note(
          Map.of("treebo", Manifest.productVersion(), "java", Runtime.version().toString()),
          entries.size());
      manifest.write(folder);
      journal = new Journal(folder, JournalFormat.of(settings), entries, StoredFiles::write);
    }
    return List.copyOf(entries);
  }

  private void writeDesign(List<double[]> design) {
    StringBuilder text =
        new StringBuilder(Csv.line(Bounds.cube(design.get(0).length, 0, 1).names()));
    design.forEach(x -> text.append(Csv.line((Object) x)));
    StoredFiles.write(folder.resolve(DESIGN), text.toString());
  }

  private void clearFailedStart() throws IOException {
    Files.deleteIfExists(folder.resolve(PendingFile.FILE));
    Files.deleteIfExists(folder.resolve(Journal.SPARE));
    Files.deleteIfExists(folder.resolve(Checkpoint.FILE));
    if (Files.exists(folder.resolve(Journal.FILE))) {
      Files.move(folder.resolve(Journal.FILE), folder.resolve(FAILED_START), REPLACE_EXISTING);
    }
  }

  @Override
  public synchronized void append(Entry entry) {
    Objects.requireNonNull(journal).append(entry);
    entries.add(entry);
  }

  @Override
  public synchronized void note(Map<String, String> provenance) {
    if (Objects.requireNonNull(manifest).note(provenance, entries.size())) {
      manifest.write(folder);
    }
  }

  @Override
  public synchronized Optional<Checkpoint> checkpoint() {
    return Checkpoint.read(folder, entries);
  }

  @Override
  public synchronized void save(Checkpoint checkpoint) {
    checkpoint.write(folder, entries);
  }

  @Override
  public void fail(String message) {
    try {
      StoredFiles.replace(folder.resolve(StoredRun.FAILURE_FILE), message + "\n", false);
    } catch (IOException e) {
      // The disk may be the very cause, and the caller reports that.
    }
  }

  @Override
  public void close() {
    lock.close();
  }
}
