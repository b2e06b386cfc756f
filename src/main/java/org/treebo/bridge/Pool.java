package org.treebo.bridge;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;

/** Copies of an objective. A call that finds all of them busy opens another. */
final class Pool implements Objective {
  private final Objective first;
  private final Supplier<Objective> another;
  private final List<Objective> all = new ArrayList<>();
  private final Deque<Objective> idle = new ConcurrentLinkedDeque<>();
  private boolean closed;

  Pool(Objective first, Supplier<Objective> another) {
    this.first = first;
    this.another = another;
    all.add(first);
    idle.add(first);
  }

  @Override
  public Evaluation evaluate(double[] x) {
    Objective free = idle.poll();
    Objective taken = free != null ? free : enlist(another.get());
    try {
      return taken.evaluate(x);
    } finally {
      idle.push(taken);
    }
  }

  private synchronized Objective enlist(Objective copy) {
    if (closed) {
      copy.close();
      throw new RunException("the objective is closed: open the model again");
    }
    all.add(copy);
    return copy;
  }

  @Override
  public Map<String, String> provenance() {
    return first.provenance();
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Objective::close);
  }
}
