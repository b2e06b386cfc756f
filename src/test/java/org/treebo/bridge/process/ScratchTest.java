package org.treebo.bridge.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScratchTest {
  @TempDir Path folder;

  private static Path filled(Path target, int files) throws IOException {
    Files.createDirectories(target);
    for (int i = 0; i < files; i++) {
      Files.createFile(target.resolve("file" + i));
    }
    return target;
  }

  // At shutdown, a bridge deletes its mailbox while the hook deletes the root.
  @RepeatedTest(20)
  void aFolderGoesWhileAnotherThreadDeletesPartOfIt() throws Exception {
    Path root = filled(folder.resolve("root"), 50);
    Path mailbox = filled(root.resolve("mailbox"), 200);
    Thread bridge = new Thread(() -> Scratch.delete(mailbox));
    bridge.start();
    while (bridge.isAlive() && Files.exists(mailbox.resolve("file99"))) {
      Thread.onSpinWait();
    }
    Scratch.delete(root);
    bridge.join();
    assertThat(root).doesNotExist();
  }

  @Test
  void aLinkGoesAndItsTargetStays() throws Exception {
    Path kept = filled(folder.resolve("kept"), 1);
    Path root = filled(folder.resolve("root"), 1);
    Files.createSymbolicLink(root.resolve("link"), kept);
    Scratch.delete(root);
    assertThat(root).doesNotExist();
    assertThat(kept.resolve("file0")).exists();
  }
}
