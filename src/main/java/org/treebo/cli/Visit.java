package org.treebo.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.treebo.Session;
import org.treebo.TreeBO;
import org.treebo.run.FolderLock;

/** One short command's use of a run folder. Such commands take turns. */
final class Visit {
  private Visit() {}

  @SuppressWarnings("try") // The lock is only held.
  static void pay(Path folder, TreeBO settings, Consumer<Session> action) {
    // Whoever evaluates by hand decides for themselves when to give up.
    TreeBO patient = settings.withFolder(folder).withGiveUpAfter(Integer.MAX_VALUE);
    try (FolderLock turn = Files.isDirectory(folder) ? FolderLock.awaitTurn(folder) : null;
        Session session = patient.start()) {
      action.accept(session);
    }
  }
}
