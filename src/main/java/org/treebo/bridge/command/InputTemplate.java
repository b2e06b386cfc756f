package org.treebo.bridge.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.treebo.problem.InputException;
import org.treebo.table.Numbers;

/** A simulator's input deck with fields such as {x1} or {x2:10.4f}. All other bytes are kept. */
final class InputTemplate {
  private static final Pattern FIELD = Pattern.compile("\\{ *[xX](\\d{1,6}) *(?::([^{}\\s]*) *)?}");
  private static final Pattern FORMAT = Pattern.compile("%?([1-9]\\d?)?(\\.\\d\\d?)?[eEf]");

  private final Path file;
  private final Charset charset;
  private final String text;

  InputTemplate(Path file) {
    this.file = file;
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException("cannot read the template " + file + ": check the path", e);
    }
    // Latin-1 passes through any encoding in which the fields are ASCII.
    String plain = new String(bytes, ISO_8859_1);
    if (plain.matches("(?s)(\u00ff\u00fe|[^\\x00]\\x00).*")) {
      charset = UTF_16LE;
    } else {
      charset = plain.matches("(?s)(\u00fe\u00ff|\\x00[^\\x00]).*") ? UTF_16BE : ISO_8859_1;
    }
    text = new String(bytes, charset);
    if (FIELD.matcher(text).results().peek(this::check).toList().isEmpty()) {
      throw new InputException(
          file + " has no fields: write {x1}, {x2} and so on for the variables");
    }
  }

  private void check(MatchResult field) {
    if (Integer.parseInt(field.group(1)) == 0) {
      throw error(field, "is no variable: count them from {x1}");
    }
    if (field.group(2) != null && !FORMAT.matcher(field.group(2)).matches()) {
      throw error(field, "has an unknown format: write one like {x1:10.4f} or {x1:.8e}");
    }
  }

  /** The name of the filled deck: the template's own, less any ending that marks it as one. */
  String name() {
    return String.valueOf(file.getFileName()).replaceFirst("(?i)(?<=.)\\.(template|tmpl|tpl)$", "");
  }

  byte[] fill(double[] x) {
    return FIELD.matcher(text).replaceAll(field -> value(field, x)).getBytes(charset);
  }

  private String value(MatchResult field, double[] x) {
    int variable = Integer.parseInt(field.group(1));
    if (variable > x.length) {
      throw error(field, "is beyond the " + x.length + " variables: correct it, or --dim");
    }
    if (field.group(2) == null) {
      return Numbers.format(x[variable - 1]);
    }
    String format = field.group(2).replace("%", "");
    String number = String.format(Locale.ROOT, "%" + format, x[variable - 1]);
    String width = format.replaceFirst("\\D.*", "");
    if (!width.isEmpty() && number.length() > Integer.parseInt(width)) {
      throw error(field, "is too narrow for " + number + ": give it fewer decimals");
    }
    return number;
  }

  private InputException error(MatchResult field, String problem) {
    long line = text.substring(0, field.end()).lines().count();
    return new InputException(file + ", line " + line + ": " + field.group() + " " + problem);
  }
}
