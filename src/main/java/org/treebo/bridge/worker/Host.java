package org.treebo.bridge.worker;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.treebo.problem.RunException;

/** The worker's end of the protocol, for runtimes that live inside a JVM. */
public final class Host {
  /** R runs on the calling thread, where the default stack overflows 100 calls deep. */
  private static final long STACK_BYTES = 512L << 20;

  private static final long SHORTEST_POLL = TimeUnit.MICROSECONDS.toNanos(100);
  private static final long LONGEST_POLL = TimeUnit.MILLISECONDS.toNanos(20);

  private Host() {}

  /** Passes flat frames to the adapter script in a runtime. */
  public interface Adapter {
    /** An exception means that the runtime is of no further use. */
    double[] serve(double[] request) throws Exception;

    default void close() throws Exception {}
  }

  /** Serves requests until the last, and then ends this JVM. */
  public static void run(Callable<Adapter> start) {
    new Thread(null, () -> System.exit(exitCodeOf(start)), "treebo-host", STACK_BYTES).start();
  }

  private static int exitCodeOf(Callable<Adapter> start) {
    try {
      Adapter adapter = start.call();
      serve(adapter);
      adapter.close();
      return 0;
    } catch (Exception | Error e) {
      Throwable cause = causeOf(e);
      System.err.println(cause instanceof RunException ? cause.getMessage() : cause);
      return 1;
    }
  }

  /** The exception behind the wrappers of reflection and of futures. */
  public static Throwable causeOf(Throwable thrown) {
    boolean wrapper =
        thrown instanceof InvocationTargetException
            || thrown instanceof ExecutionException
            || thrown instanceof ExceptionInInitializerError;
    Throwable cause = thrown.getCause();
    return wrapper && cause != null ? causeOf(cause) : thrown;
  }

  private static void serve(Adapter adapter) throws Exception {
    Mailbox mailbox = new Mailbox(Path.of(System.getenv(Mailbox.VARIABLE)));
    String pipe = System.getenv().getOrDefault(Mailbox.DOORBELL, "");
    try (InputStream doorbell = pipe.isEmpty() ? null : new FileInputStream(pipe)) {
      for (long number = 1; ; number++) {
        Frame request = awaitRequest(mailbox, number, doorbell);
        double[] reply = adapter.serve(request.flat());
        if (request.kind() == Frame.Kind.GOODBYE) {
          return;
        }
        mailbox.put(mailbox.reply(number), parsed(reply));
        System.out.write(Mailbox.BELL);
        System.out.flush();
      }
    }
  }

  private static Frame parsed(double[] reply) {
    try {
      return Frame.parse(reply);
    } catch (Frame.Malformed e) {
      return Frame.of(Frame.Kind.BAD_RESULT, "the result cannot be read: " + e.getMessage());
    }
  }

  private static Frame awaitRequest(Mailbox mailbox, long number, @Nullable InputStream doorbell)
      throws IOException, Frame.Malformed {
    long start = System.nanoTime();
    boolean wanted = doorbell == null || doorbell.read() >= 0;
    while (wanted) {
      Optional<Frame> request = mailbox.peek(mailbox.request(number));
      if (request.isPresent()) {
        return request.get();
      }
      LockSupport.parkNanos(
          Math.min(LONGEST_POLL, SHORTEST_POLL + (System.nanoTime() - start) / 10));
      wanted = Files.isDirectory(mailbox.folder());
    }
    return Frame.of(Frame.Kind.GOODBYE);
  }
}
