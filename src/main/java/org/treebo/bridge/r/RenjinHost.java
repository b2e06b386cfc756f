package org.treebo.bridge.r;

import java.lang.reflect.Method;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import javax.script.ScriptException;
import org.treebo.bridge.worker.Frame;
import org.treebo.bridge.worker.Host;
import org.treebo.problem.RunException;

/** Hosts Renjin through JSR 223, so that nothing of it is linked in. */
final class RenjinHost implements Host.Adapter {
  private final ScriptEngine engine;
  private final Method toDoubleArray;

  RenjinHost(ScriptEngineManager engines) throws ReflectiveOperationException, ScriptException {
    engine = engines.getEngineByName("Renjin");
    if (engine == null) {
      throw new RunException(
          "the jar holds no script engine called Renjin: name renjin-script-engine's jar with"
              + " dependencies");
    }
    // Through the interface, as the vectors' own classes need not be public.
    toDoubleArray = Class.forName("org.renjin.sexp.AtomicVector").getMethod("toDoubleArray");
    engine.eval(RBridges.INSTALL);
  }

  public static void main(String[] args) {
    Host.run(() -> new RenjinHost(new ScriptEngineManager()));
  }

  @Override
  public double[] serve(double[] request) throws ReflectiveOperationException, ScriptException {
    engine.put(RBridges.REQUEST, request);
    try {
      return (double[]) toDoubleArray.invoke(engine.eval(RBridges.SERVE));
    } catch (RuntimeException e) {
      // Renjin raises R's errors unchecked, and some of them pass by tryCatch.
      if (e.getClass().getSimpleName().matches("(Eval|Parse)Exception")) {
        return Frame.of(Frame.Kind.ERROR, String.valueOf(e.getMessage())).flat();
      }
      throw e;
    }
  }
}
