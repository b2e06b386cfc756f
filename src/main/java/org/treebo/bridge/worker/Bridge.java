package org.treebo.bridge.worker;

import java.util.Map;
import org.treebo.bridge.process.Launch;

/**
 * How to start a worker on one runtime.
 *
 * @param hasDoorbell whether the runtime can wait on an inherited pipe, and need not poll
 */
public record Bridge(Launch launch, boolean hasDoorbell) {
  public Bridge with(Map<String, String> environment) {
    return new Bridge(launch.with(environment), hasDoorbell);
  }
}
