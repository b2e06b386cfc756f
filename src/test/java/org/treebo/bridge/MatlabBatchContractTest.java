package org.treebo.bridge;

import java.io.IOException;
import java.nio.file.Path;
import org.treebo.bridge.doubles.TestDoubles;

/** The contract on a test double of matlab -batch, or with -Dtreebo.matlab=ROOT on MATLAB. */
class MatlabBatchContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.MATLAB;
  }

  @Override
  Path runtime() throws IOException {
    return TestDoubles.matlab(scratch);
  }
}
