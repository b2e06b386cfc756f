package org.treebo.bridge;

import java.nio.file.Path;

/** The contract on the real Rscript. */
class RscriptContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.RSCRIPT;
  }

  @Override
  Path runtime() {
    return Runtimes.rscript();
  }
}
