package org.treebo.bridge;

import java.io.IOException;
import java.nio.file.Path;
import org.treebo.bridge.doubles.TestDoubles;

/** The contract on a test double of Renjin, or with -Dtreebo.renjin=JAR on Renjin. */
class RenjinContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.RENJIN;
  }

  @Override
  Path runtime() throws IOException {
    return TestDoubles.renjin(scratch);
  }
}
