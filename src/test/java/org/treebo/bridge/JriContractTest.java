package org.treebo.bridge;

import java.nio.file.Path;
import org.treebo.bridge.r.RBridges;

/** The contract on the real JRI. */
class JriContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.JRI;
  }

  @Override
  Path runtime() {
    Runtimes.require(() -> RBridges.jri(null));
    return Runtimes.rscript();
  }
}
