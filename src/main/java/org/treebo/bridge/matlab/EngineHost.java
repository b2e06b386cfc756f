package org.treebo.bridge.matlab;

import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.worker.Frame;
import org.treebo.bridge.worker.Host;
import org.treebo.problem.RunException;

/**
 * Hosts the MATLAB Engine API. It goes by reflection, since engine.jar is the user's own, and
 * passes only a string and vectors of doubles, whose conversions are documented.
 */
final class EngineHost implements Host.Adapter {
  private static final String ENGINE = "com.mathworks.engine.MatlabEngine";

  private final Object engine;
  private final boolean shared;
  private final Method fevalAsync;
  private final Writer output = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
  private volatile @Nullable Future<?> underWay;

  EngineHost(Object engine, boolean shared) throws NoSuchMethodException {
    this.engine = engine;
    this.shared = shared;
    this.fevalAsync =
        engine
            .getClass()
            .getMethod(
                "fevalAsync", int.class, String.class, Writer.class, Writer.class, Object[].class);
  }

  public static void main(String[] args) {
    Host.run(
        () -> {
          String session = System.getenv().getOrDefault(MatlabBridges.SESSION, "");
          EngineHost host = new EngineHost(connect(session), !session.isEmpty());
          Runtime.getRuntime().addShutdownHook(new Thread(host::cancel));
          host.call(0, "addpath", System.getenv(MatlabBridges.SCRIPTS));
          return host;
        });
  }

  /** Starts MATLAB, or joins the shared session if one is named. */
  static Object connect(String session) throws ReflectiveOperationException {
    try {
      Class<?> api = Class.forName(ENGINE);
      if (session.isEmpty()) {
        return api.getMethod("startMatlab").invoke(null);
      }
      String[] sessions = (String[]) api.getMethod("findMatlab").invoke(null);
      if (!Arrays.asList(sessions).contains(session)) {
        throw new RunException(
            "no MATLAB session is shared as '%s' (shared now: %s): run matlab.engine.shareEngine('%s') in MATLAB"
                .formatted(
                    session, sessions.length == 0 ? "none" : String.join(", ", sessions), session));
      }
      return api.getMethod("connectMatlab", String.class).invoke(null, session);
    } catch (InvocationTargetException | LinkageError e) {
      Throwable cause = Host.causeOf(e);
      String fix =
          cause instanceof LinkageError
              ? "this MATLAB's engine does not load in this Java, so use --via matlab"
              : "check that MATLAB starts by itself and has a licence";
      throw new RunException(cause + ": " + fix, e);
    }
  }

  @Override
  public double[] serve(double[] request) throws Exception {
    try {
      Object reply = call(1, "treebo_serve", request);
      if (reply instanceof double[] flat) {
        return flat;
      }
      throw new RunException("the engine returned " + reply + " in place of a vector of doubles");
    } catch (ExecutionException e) {
      // These two are errors inside MATLAB, which lives on. Any other is the engine's own.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause.getClass().getSimpleName().matches("Matlab(Execution|Syntax)Exception")) {
          return Frame.of(Frame.Kind.ERROR, String.valueOf(cause.getMessage())).flat();
        }
      }
      throw e;
    }
  }

  private @Nullable Object call(int outputs, String function, Object argument) throws Exception {
    Future<?> result =
        (Future<?>)
            fevalAsync.invoke(engine, outputs, function, output, output, new Object[] {argument});
    underWay = result;
    try {
      return result.get();
    } finally {
      underWay = null;
      output.flush();
    }
  }

  /** A shared session outlives this JVM, so a call that timed out must be stopped there. */
  void cancel() {
    Future<?> call = underWay;
    if (call != null) {
      call.cancel(true);
    }
  }

  @Override
  public void close() throws ReflectiveOperationException {
    engine.getClass().getMethod(shared ? "disconnect" : "close").invoke(engine);
  }
}
