package org.treebo.bridge.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class UndertakerTest {
  @TempDir Path folder;

  private static Process sleeper(String mark) throws IOException {
    return ChildProcess.spawn(
        Launch.of(List.of("sleep", "600")).with(Map.of(Undertaker.MARK, mark)));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void endsWhatAChildLeftWhoseIdCameLateOrNever(boolean late) throws Exception {
    String mark = UUID.randomUUID().toString();
    Process left = sleeper(mark);
    Process bystander = sleeper(mark + "-other");
    try {
      Process gone = new ProcessBuilder("true").start();
      gone.waitFor();
      String scratch = Files.createDirectory(folder.resolve("scratch")).toString();
      Process undertaker =
          ChildProcess.spawn(
              Launch.java(Undertaker.class, List.of(), List.of())
                  .with(Map.of(Undertaker.SCRATCH, scratch)));
      try (OutputStream input = undertaker.getOutputStream()) {
        input.write((Undertaker.EXPECT + mark + "\n").getBytes(UTF_8));
        if (late) {
          input.write((Undertaker.WATCH + "" + gone.pid() + "\n").getBytes(UTF_8));
        }
      }

      assertThat(undertaker.waitFor()).isZero();
      assertThat(ProcessTree.isRunning(left.toHandle())).isFalse();
      assertThat(bystander.isAlive()).isTrue();
    } finally {
      left.destroyForcibly();
      bystander.destroyForcibly();
    }
  }
}
