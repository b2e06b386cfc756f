package org.treebo.bridge;

import java.io.IOException;
import java.nio.file.Path;
import org.treebo.bridge.doubles.TestDoubles;

/** The contract on a test double of the engine, or with -Dtreebo.matlab=ROOT on MATLAB. */
class MatlabEngineContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.MATLAB_ENGINE;
  }

  @Override
  Path runtime() throws IOException {
    return TestDoubles.matlab(scratch);
  }
}
