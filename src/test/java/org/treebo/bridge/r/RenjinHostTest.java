package org.treebo.bridge.r;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import javax.script.ScriptEngine;
import javax.script.ScriptEngineManager;
import org.junit.jupiter.api.Test;
import org.renjin.eval.EvalException;
import org.treebo.bridge.worker.Frame;

/** Renjin's error paths, on a mock of its script engine. */
class RenjinHostTest {
  private static final double[] REQUEST = Frame.of(Frame.Kind.EVALUATE, 1, 2).flat();

  private final ScriptEngineManager engines = mock(ScriptEngineManager.class);
  private final ScriptEngine engine = mock(ScriptEngine.class);

  private RenjinHost throwing(RuntimeException thrown) throws Exception {
    when(engines.getEngineByName("Renjin")).thenReturn(engine);
    when(engine.eval(RBridges.SERVE)).thenThrow(thrown);
    return new RenjinHost(engines);
  }

  @Test
  void aJarWithoutTheEngineIsNamed() {
    assertThatThrownBy(() -> new RenjinHost(engines)).hasMessageContaining("no script engine");
  }

  @Test
  void anUncheckedRErrorIsTheModels() throws Exception {
    Frame reply = Frame.parse(throwing(new EvalException("object 'a' not found")).serve(REQUEST));
    assertThat(reply.kind()).isEqualTo(Frame.Kind.ERROR);
    assertThat(reply.text()).isEqualTo("object 'a' not found");
  }

  @Test
  void anyOtherExceptionEndsTheWorker() throws Exception {
    RenjinHost host = throwing(new IllegalStateException("quit"));
    assertThatThrownBy(() -> host.serve(REQUEST)).isInstanceOf(IllegalStateException.class);
  }
}
