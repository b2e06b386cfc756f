package org.treebo.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The factorisation and the batched solve against R's BLAS, each at its best of several rounds. */
final class AgainstOpenBlas {
  private AgainstOpenBlas() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Process r =
        new ProcessBuilder("Rscript", "harness/openblas.R", Integer.toString(KernelBenchmark.N))
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    List<String> theirs =
        new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    if (r.waitFor() != 0) {
      throw new IOException("R failed");
    }
    KernelBenchmark ours = new KernelBenchmark();
    System.out.println("n = " + KernelBenchmark.N + ", against " + theirs.get(2));
    print("Cholesky", leastMicros(ours::cholesky), Double.parseDouble(theirs.get(0)));
    print("solving 16 columns", leastMicros(ours::solve16), Double.parseDouble(theirs.get(1)));
  }

  private static double leastMicros(Runnable work) {
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 30; round++) {
      long start = System.nanoTime();
      for (int i = 0; i < 100; i++) {
        work.run();
      }
      least = Math.min(least, System.nanoTime() - start);
    }
    return least / 1e5;
  }

  private static void print(String what, double ours, double theirs) {
    System.out.printf(
        "%s: %.0f us against %.0f us, %.2f times its speed%n", what, ours, theirs, theirs / ours);
  }
}
