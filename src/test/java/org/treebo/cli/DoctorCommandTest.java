package org.treebo.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.treebo.bridge.Runtimes;

class DoctorCommandTest {
  @Test
  void reportsTheVersionOfWhatAnswersAndTheFixForWhatDoesNot(@TempDir Path empty) throws Exception {
    Runtimes.program("octave-cli");
    List<String> command = Terminal.java(Main.class);
    command.add("doctor");
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("TREEBO_MATLAB", empty.toString());
    builder.environment().put("TREEBO_RSCRIPT", empty.toString());
    builder.environment().remove("TREEBO_RENJIN");
    Process doctor = builder.start();
    assertThat(new String(doctor.getInputStream().readAllBytes(), UTF_8))
        .containsPattern("vector path +no .*--add-modules")
        .containsPattern("matlab-engine +no .*correct TREEBO_MATLAB")
        .containsPattern("octave +ok +GNU Octave \\d+.*came back right")
        .containsPattern("jri +no .*correct TREEBO_RSCRIPT")
        .containsPattern("renjin +no .*set TREEBO_RENJIN")
        .containsPattern("command +ok")
        .containsPattern("diceoptim +(ok|no) +\\S");
    assertThat(doctor.waitFor()).isZero();
  }
}
