package org.treebo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.treebo.bridge.Model;
import org.treebo.bridge.Via;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;

/**
 * What a call through each persistent worker costs, and whether memory grows. The model returns its
 * first variable, so all the time is overhead. It needs Linux or macOS, and takes the arguments
 * [CALLS [BRIDGE...]].
 */
final class BridgeOverhead {
  private static final int VARIABLES = 10;
  private static final int MEMORY_SAMPLES = 5;
  private static final double MEGABYTE = 1 << 20;

  private BridgeOverhead() {}

  public static void main(String[] args) throws IOException {
    int calls = args.length > 0 ? Integer.parseInt(args[0]) : 100_000;
    Via[] bridges =
        args.length > 1
            ? Arrays.stream(args).skip(1).map(Via::named).toArray(Via[]::new)
            : Via.values();
    Path folder = Files.createTempDirectory("treebo-overhead-");
    Path matlab =
        Files.writeString(folder.resolve("first.m"), "function y = first(x)\ny = x(1);\n");
    Path r = Files.writeString(folder.resolve("first.R"), "first <- function(x) x[1]\n");
    for (Via via : bridges) {
      try (Objective objective = Model.file(via.runsMatlab() ? matlab : r).withVia(via).open()) {
        System.out.println(via.label() + ", " + objective.provenance().get("model_runtime"));
        measure(objective, calls);
      } catch (RunException e) {
        System.out.println(via.label() + " is left out: " + e.getMessage());
      }
    }
    for (Path each : new Path[] {matlab, r, folder}) {
      Files.delete(each);
    }
  }

  private static void measure(Objective objective, int calls) throws IOException {
    Random random = new Random(1);
    double[] millis = new double[calls];
    StringBuilder workers = new StringBuilder();
    StringBuilder heap = new StringBuilder();
    double cpuBefore = cpuMillis();
    for (int call = 1; call <= calls; call++) {
      double[] x = random.doubles(VARIABLES).toArray();
      long start = System.nanoTime();
      double value = objective.evaluate(x).value();
      millis[call - 1] = (System.nanoTime() - start) / 1e6;
      if (value != x[0]) {
        throw new IllegalStateException("call " + call + " gave " + value + " for " + x[0]);
      }
      if (call % Math.max(1, calls / MEMORY_SAMPLES) == 0) {
        workers.append(String.format(Locale.ROOT, " %.1f", childMegabytes()));
        heap.append(String.format(Locale.ROOT, " %.1f", heapMegabytes()));
      }
    }
    double cpu = (cpuMillis() - cpuBefore) / calls;
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "  wall ms a call over %d calls: mean %.3f, median %.3f, 99th percentile %.3f%n",
        calls,
        Arrays.stream(millis).average().orElseThrow(),
        millis[calls / 2],
        millis[(int) (0.99 * calls)]);
    System.out.printf(Locale.ROOT, "  CPU ms a call, both sides together: %.3f%n", cpu);
    System.out.println("  MB resident in child processes, after each fifth:" + workers);
    System.out.println("  MB live in this JVM's heap, after each fifth:" + heap);
  }

  private static double cpuMillis() {
    return Stream.concat(Stream.of(ProcessHandle.current()), ProcessHandle.current().descendants())
        .flatMap(process -> process.info().totalCpuDuration().stream())
        .mapToLong(Duration::toMillis)
        .sum();
  }

  private static double heapMegabytes() {
    System.gc();
    return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / MEGABYTE;
  }

  private static double childMegabytes() throws IOException {
    double kilobytes = 0;
    for (ProcessHandle child : ProcessHandle.current().descendants().toList()) {
      Process ps = new ProcessBuilder("ps", "-o", "rss=", "-p", "" + child.pid()).start();
      kilobytes += ps.inputReader().lines().mapToDouble(Double::parseDouble).sum();
    }
    return kilobytes / 1024;
  }
}
