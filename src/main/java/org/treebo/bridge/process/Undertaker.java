package org.treebo.bridge.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * A tiny JVM that cleans up after its parent. It reads process ids until its input ends, which the
 * system brings about however the parent dies.
 */
final class Undertaker {
  static final char WATCH = '+';
  static final char FORGET = '-';
  static final String SCRATCH = "TREEBO_SCRATCH";

  private Undertaker() {}

  public static void main(String[] args) throws IOException {
    Map<Long, ProcessHandle> children = new HashMap<>();
    try (BufferedReader input = new BufferedReader(new InputStreamReader(System.in, UTF_8))) {
      for (String line = input.readLine(); line != null; line = input.readLine()) {
        long pid = Long.parseLong(line.substring(1));
        if (line.charAt(0) == WATCH) {
          ProcessHandle.of(pid).ifPresent(child -> children.put(pid, child));
        } else {
          children.remove(pid);
        }
      }
    } finally {
      children.values().parallelStream().forEach(ProcessTree::end);
      Scratch.delete(Path.of(System.getenv(SCRATCH)));
    }
  }
}
