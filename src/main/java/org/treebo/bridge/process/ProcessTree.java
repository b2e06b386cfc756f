package org.treebo.bridge.process;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Ends a process and all that it started. On Linux each child leads a session, which also finds the
 * processes whose parents have already gone.
 */
public final class ProcessTree {
  private static final Path PROC = Path.of("/proc");
  private static final Optional<Path> SETSID =
      Stream.of("/usr/bin/setsid", "/bin/setsid")
          .filter(name -> Files.isDirectory(PROC.resolve("self")))
          .map(Path::of)
          .filter(Files::isExecutable)
          .findFirst();

  /** Time for a program to hand back a licence or stop a container before it is killed. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
  private static final int MAX_SWEEPS = 5;
  private static final int STATE = 0;
  private static final int SESSION = 3;

  private ProcessTree() {}

  static Launch inOwnSession(Launch launch) {
    return SETSID.map(setsid -> launch.behind(setsid.toString())).orElse(launch);
  }

  static void end(ProcessHandle root) {
    Set<ProcessHandle> members = members(root);
    members.forEach(ProcessHandle::destroy);
    // Several sweeps, since a dying process may still start another.
    for (int sweep = 0; sweep < MAX_SWEEPS && !members.isEmpty(); sweep++) {
      awaitEnd(members);
      members.addAll(members(root));
      members.removeIf(member -> !isRunning(member));
      members.forEach(ProcessHandle::destroyForcibly);
    }
  }

  /** The processes that were started with this variable. Only Linux tells. */
  static List<ProcessHandle> withVariable(String name, String value) {
    String entry = name + "=" + value + "\0";
    return ProcessHandle.allProcesses()
        .filter(process -> procFile(process, "environ").contains(entry))
        .toList();
  }

  /** Alive, and not merely waiting for a parent to collect its exit code. */
  public static boolean isRunning(ProcessHandle process) {
    return process.isAlive() && !field(process, STATE).equals("Z");
  }

  private static void awaitEnd(Set<ProcessHandle> members) {
    long start = System.nanoTime();
    while (members.stream().anyMatch(ProcessTree::isRunning)
        && System.nanoTime() - start < GRACE_NANOS) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  private static Set<ProcessHandle> members(ProcessHandle root) {
    Set<ProcessHandle> members = new LinkedHashSet<>(List.of(root));
    boolean pidReused = ProcessHandle.of(root.pid()).filter(now -> !now.equals(root)).isPresent();
    if (SETSID.isPresent() && !pidReused) {
      String session = Long.toString(root.pid());
      ProcessHandle.allProcesses()
          .filter(process -> field(process, SESSION).equals(session))
          .forEach(members::add);
    }
    members.removeIf(member -> !isRunning(member));
    List.copyOf(members).forEach(member -> member.descendants().forEach(members::add));
    return members;
  }

  /** A field of /proc/PID/stat, counted from the one after the name; empty where there is none. */
  private static String field(ProcessHandle process, int index) {
    String stat = procFile(process, "stat");
    String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", SESSION + 2);
    return index < fields.length ? fields[index] : "";
  }

  private static String procFile(ProcessHandle process, String name) {
    try {
      return Files.readString(PROC.resolve(process.pid() + "/" + name), ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }
}
