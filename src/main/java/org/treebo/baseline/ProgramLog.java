package org.treebo.baseline;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.treebo.bridge.process.OutputTail;

/** What a method's program prints: its beginning goes to a file, and its end into any error. */
final class ProgramLog extends OutputStream {
  /** Past this, chatter would only take the journal's disk space. */
  private static final long MAX_BYTES = 16 << 20;

  private final Path file;
  private final OutputTail tail = new OutputTail();
  private long written;

  ProgramLog(Path file) {
    this.file = file;
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    tail.write(bytes, offset, length);
    if (written < MAX_BYTES) {
      written += length;
      try (OutputStream out = new FileOutputStream(file.toFile(), true)) {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        // A lost line of chatter must not end the run.
      }
    }
  }

  String lastWords() {
    return tail.lastWords();
  }
}
