package org.treebo.bridge;

import org.treebo.problem.Status;

/** The contract on a real shell script. */
class CommandContractTest extends BridgeContract {
  @Override
  Model describe() {
    return Model.command("sh contract.sh data.txt", folder);
  }

  @Override
  String label() {
    return "command";
  }

  /** Ending is what a command should do. Its fault is to leave no result. */
  @Override
  Status statusAfterQuit() {
    return Status.BAD_RESULT;
  }
}
