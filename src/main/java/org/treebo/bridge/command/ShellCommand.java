package org.treebo.bridge.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.exec.OS;
import org.treebo.bridge.command.ShellWords.Token;
import org.treebo.bridge.process.Launch;
import org.treebo.bridge.process.Programs;
import org.treebo.problem.InputException;

/**
 * A user's command line, made to run in a fresh folder while its relative paths keep their meaning.
 * Paths are passed in environment variables, so the shell never parses them.
 */
final class ShellCommand {
  static final String INPUT = "TREEBO_INPUT";
  static final String OUTPUT = "TREEBO_OUTPUT";

  /** Splits off the name of an option or of a variable, as in --mesh=wing.msh. */
  private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([-\\w]++=)?(.*)");

  private final Path base;
  private final Set<String> ownFiles;
  private final Map<String, String> variables = new HashMap<>();
  private final Set<String> links = new HashSet<>();
  private final StringBuilder script = new StringBuilder();

  /**
   * Prepares a command.
   *
   * @param base the folder that relative paths start from
   * @param ownFiles the names that mean a file of the working folder
   */
  ShellCommand(String command, Path base, Set<String> ownFiles) {
    if (command.isBlank()) {
      throw new InputException("--command is empty: give the command that runs the model");
    }
    this.base = base;
    this.ownFiles = ownFiles;
    variables.put("TREEBO_START_DIR", base.toString());
    String before = ";";
    boolean movedAway = false;
    boolean afterCd = false;
    for (Token token : ShellWords.split(command.strip())) {
      if (!token.isWord()) {
        script.append(token.text());
        before = token.text();
        continue;
      }
      boolean isProgram = before.matches("(?s)[^<>]*[;|&(\\n][^<>]*");
      script.append(
          movedAway ? token.withFieldsFilled() : word(token, isProgram, before.contains(">>")));
      // After a cd, paths start from wherever that led.
      movedAway |= afterCd;
      afterCd = isProgram && token.text().equals("cd");
    }
  }

  private String word(Token token, boolean isProgram, boolean isAppendedTo) {
    Matcher parts = ASSIGNMENT.matcher(token.value());
    String name = parts.matches() ? parts.group(2) : "";
    String prefix = parts.group(1) == null ? "" : parts.group(1);
    boolean bare = name.matches("[\\w-]+");
    boolean onPath = isProgram && prefix.isEmpty() && bare && Programs.onPath(name).isPresent();
    if (onPath || !meansUsersFile(name, isAppendedTo)) {
      return token.withFieldsFilled();
    }
    if (bare && !isProgram && !isAppendedTo && !OS.isFamilyWindows()) {
      // It may be no path at all, like "run" in "docker run". A link serves both readings.
      links.add(name);
      return token.text();
    }
    String variable = "TREEBO_PATH_" + variables.size();
    variables.put(variable, base.resolve(name).toString());
    return prefix + ShellWords.reference(variable);
  }

  private boolean meansUsersFile(String name, boolean isAppendedTo) {
    if (name.isEmpty() || name.matches("(?s)~.*|.*([$`*?%]|\\{(input|output)}).*")) {
      return false;
    }
    try {
      Path path = Path.of(name).normalize();
      if (path.isAbsolute() || ownFiles.contains(path.toString())) {
        return false;
      }
      Path parent = path.getParent();
      return isAppendedTo
          || Files.exists(base.resolve(path))
          || (parent != null && Files.isDirectory(base.resolve(parent)));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  Launch prepare(Path folder) throws IOException {
    for (String name : links) {
      Files.createSymbolicLink(folder.resolve(name), base.resolve(name));
    }
    List<String> command = List.of("/bin/sh", "-c", script.toString());
    if (OS.isFamilyWindows()) {
      // Through a file, since Java and cmd disagree about quotation marks in arguments.
      Files.writeString(folder.resolve("treebo-command.cmd"), "@" + script + "\r\n");
      command = List.of("cmd.exe", "/d", "/c", "treebo-command.cmd");
    }
    return new Launch(command, folder, variables);
  }
}
