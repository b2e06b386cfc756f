package org.treebo.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.treebo.table.TextFile;

/**
 * A short fingerprint that tells models apart. Stored runs hold it, so it must never change. It is
 * blind to encoding, line endings, indentation and empty lines.
 */
final class Digest {
  private static final int MAX_MEGABYTES = 512;
  private static final int BYTES = 4;

  private Digest() {}

  static String ofText(Path file) {
    return of(file, line -> true);
  }

  /** Also blind to lines that are comments. MATLAB's block marks switch code off, so they count. */
  static String ofCode(Path file) {
    if (!file.toString().endsWith(".m")) {
      return of(file, line -> !line.startsWith("#"));
    }
    return of(file, line -> !line.matches("(?s)[%#].*") || line.matches("[%#][{}]"));
  }

  private static String of(Path file, Predicate<String> counts) {
    String text =
        TextFile.read(file, MAX_MEGABYTES)
            .text()
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && counts.test(line))
            .collect(Collectors.joining("\n"));
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
