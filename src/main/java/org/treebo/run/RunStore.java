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

  /** The evaluations of that run. */
  default List<Entry> entries() {
    return List.of();
  }

  /** Its design, if the user supplied one. */
  default Optional<List<double[]>> givenDesign() {
    return Optional.empty();
  }

  /** The points that were out when it last stopped, and maybe some that are in the journal too. */
  default List<Pending> pending() {
    return List.of();
  }

  /** Replaces the stored pending points. */
  default void keep(List<Pending> points) {}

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
