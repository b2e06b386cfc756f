package org.treebo.bridge;

import java.nio.file.Path;

/** The contract on the real GNU Octave. */
class OctaveContractTest extends WorkerContract {
  @Override
  Via via() {
    return Via.OCTAVE;
  }

  @Override
  Path runtime() {
    return Runtimes.program("octave-cli");
  }
}
