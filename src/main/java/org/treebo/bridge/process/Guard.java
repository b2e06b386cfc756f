package org.treebo.bridge.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.RunException;

/**
 * Knows every child of this JVM. A shutdown hook ends them on an orderly exit, and the {@link
 * Undertaker} does after {@code kill -9} or a crash.
 */
final class Guard {
  private static final Set<ProcessHandle> CHILDREN = new HashSet<>();
  private static @Nullable Process undertaker;
  private static boolean hooked;
  private static volatile boolean shuttingDown;

  private Guard() {}

  static synchronized Process spawnWatched(Launch launch) throws IOException {
    requireNoShutdown();
    if (undertaker == null || !undertaker.isAlive()) {
      undertaker = startUndertaker();
      CHILDREN.forEach(child -> tell(Undertaker.WATCH, child.pid()));
    }
    String mark = UUID.randomUUID().toString();
    tell(Undertaker.EXPECT, mark);
    Process process = ChildProcess.spawn(launch.with(Map.of(Undertaker.MARK, mark)));
    CHILDREN.add(process.toHandle());
    tell(Undertaker.WATCH, process.pid());
    return process;
  }

  static void end(ProcessHandle child) {
    synchronized (Guard.class) {
      if (!CHILDREN.contains(child)) {
        return;
      }
    }
    ProcessTree.end(child);
    synchronized (Guard.class) {
      CHILDREN.remove(child);
      tell(Undertaker.FORGET, child.pid());
    }
  }

  static void requireNoShutdown() {
    if (shuttingDown) {
      throw new RunException("the run was interrupted");
    }
  }

  static synchronized void installHook() {
    if (!hooked) {
      try {
        Runtime.getRuntime().addShutdownHook(new Thread(Guard::shutDown, "treebo-children"));
      } catch (IllegalStateException e) {
        throw new RunException("the run was interrupted", e);
      }
      hooked = true;
    }
  }

  private static Process startUndertaker() throws IOException {
    Path scratch = Scratch.root();
    List<String> options = List.of("-Xmx32m", "-Xint", "-XX:+UseSerialGC");
    return ChildProcess.spawn(
        Launch.java(Undertaker.class, List.of(), options)
            .in(scratch.getRoot())
            // The user's options are meant for the main JVM, and could keep this one from starting.
            .with(Map.of("JAVA_TOOL_OPTIONS", "", "JDK_JAVA_OPTIONS", "", "_JAVA_OPTIONS", ""))
            .with(Map.of(Undertaker.SCRATCH, scratch.toString())));
  }

  private static void tell(char what, Object child) {
    if (undertaker != null) {
      try {
        undertaker.getOutputStream().write((what + "" + child + "\n").getBytes(UTF_8));
        undertaker.getOutputStream().flush();
      } catch (IOException e) {
        // Someone ended it. The next child brings a new one.
      }
    }
  }

  private static void shutDown() {
    List<ProcessHandle> children;
    synchronized (Guard.class) {
      shuttingDown = true;
      children = List.copyOf(CHILDREN);
    }
    children.parallelStream().forEach(Guard::end);
    Scratch.deleteRoot();
    synchronized (Guard.class) {
      if (undertaker != null) {
        undertaker.destroyForcibly();
        // The JVM would otherwise linger for the thread that waits on this process.
        undertaker.onExit().join();
      }
    }
  }
}
