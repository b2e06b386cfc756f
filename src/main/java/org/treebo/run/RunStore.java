package org.treebo.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where a run is kept. The defaults keep nothing, which is a run in memory. */
public interface RunStore extends AutoCloseable {
  RunStore NONE = new RunStore() {};

  /** The settings of the run that is here already, if there is one to resume. */
  default Optional<RunSettings> settings() {
    return Optional.empty();
  }

  /** Starts or resumes a run, and returns its evaluations so far. */
  default List<Entry> begin(RunSettings settings, List<double[]> design) {
    return List.of();
  }

  default void append(Entry entry) {}

  /** Records the bridge or the versions of something that takes part. */
  default void note(Map<String, String> provenance) {}

  default Optional<Checkpoint> checkpoint() {
    return Optional.empty();
  }

  default void save(Checkpoint checkpoint) {}

  /** Records why the run stopped early. */
  default void fail(String message) {}

  @Override
  default void close() {}
}
