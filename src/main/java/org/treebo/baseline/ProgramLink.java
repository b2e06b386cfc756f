package org.treebo.baseline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.treebo.problem.RunException;
import org.treebo.run.Interruption;

/** Lines to and from a method's program. What is no reply goes to the log. */
final class ProgramLink implements AutoCloseable {
  private static final String PREFIX = "treebo ";
  private static final int MAX_LINE = 16 << 20;
  private static final int MAX_UNREAD_REPLIES = 1000;
  private static final int QUOTED_BYTES = 400;
  private static final long POLL_MILLIS = 500;

  private final Process process;
  private final Writer requests;
  private final Path log;
  private final BlockingQueue<Reply> replies = new LinkedBlockingQueue<>(MAX_UNREAD_REPLIES);
  private final Thread reader = new Thread(this::readOutput, "treebo-method-output");

  /** A line's first word, and the rest. */
  record Reply(String kind, String text) {
    static Reply of(String line) {
      String[] parts = line.strip().split("\\s+", 2);
      return new Reply(parts[0], parts.length > 1 ? parts[1] : "");
    }
  }

  private ProgramLink(Process process, Path log) {
    this.process = process;
    this.requests = process.outputWriter(UTF_8);
    this.log = log;
  }

  static ProgramLink start(List<String> command, Path directory, Path log) {
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(directory.toFile())
              .redirectError(Redirect.appendTo(log.toFile()))
              .start();
      ProgramLink link = new ProgramLink(process, log);
      link.reader.setDaemon(true);
      link.reader.start();
      return link;
    } catch (IOException e) {
      throw new RunException("cannot start the method's program: " + e.getMessage(), e);
    }
  }

  void send(String request) {
    try {
      requests.write(request + "\n");
      requests.flush();
    } catch (IOException e) {
      // The program has ended, and the next receive says why.
    }
  }

  Reply receive() {
    try {
      while (true) {
        // Looked at before the queue, so that a program's last words are never missed.
        boolean ended = !process.isAlive() || !reader.isAlive();
        Reply reply = replies.poll(POLL_MILLIS, TimeUnit.MILLISECONDS);
        if (reply != null) {
          return reply;
        }
        if (ended) {
          Interruption.check();
          throw new RunException(
              "the method's program stopped without a reply%s; %s ends: %s"
                  .formatted(
                      process.isAlive() ? "" : ", with exit code " + process.exitValue(),
                      log,
                      endOfLog()));
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunException("the run was interrupted", e);
    }
  }

  // On a thread of its own, so that a talkative program cannot block while it is being told.
  private void readOutput() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      StringBuilder line = new StringBuilder();
      for (int next = output.read(); next >= 0; next = output.read()) {
        if (next != '\n') {
          line.append((char) next);
        }
        if (next == '\n' || line.length() >= MAX_LINE) {
          take(line.toString());
          line.setLength(0);
        }
      }
      take(line.toString());
    } catch (IOException | InterruptedException e) {
      // The link was closed.
    }
  }

  private void take(String line) throws InterruptedException {
    if (line.startsWith(PREFIX)) {
      replies.put(Reply.of(line.substring(PREFIX.length())));
    } else if (!line.isBlank()) {
      try {
        Files.writeString(log, line + "\n", CREATE, APPEND);
      } catch (IOException e) {
        // A lost line of chatter must not end the run.
      }
    }
  }

  private String endOfLog() {
    try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
      byte[] end = new byte[(int) Math.min(file.length(), QUOTED_BYTES)];
      file.seek(file.length() - end.length);
      file.readFully(end);
      return new String(end, UTF_8).strip().replaceAll("\\s+", " ");
    } catch (IOException e) {
      return "";
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> descendants = process.descendants().toList();
    try {
      requests.close();
      process.waitFor(2, TimeUnit.SECONDS);
    } catch (IOException e) {
      // It has ended already.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    process.destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    reader.interrupt();
  }
}
