package org.treebo.bridge.worker;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.treebo.bridge.process.OutputTail;
import org.treebo.bridge.process.Supervision;
import org.treebo.bridge.worker.Frame.Kind;
import org.treebo.problem.Bounds;
import org.treebo.problem.Evaluation;
import org.treebo.problem.InputException;
import org.treebo.problem.Objective;
import org.treebo.problem.RunException;
import org.treebo.problem.Status;

/** A function in a worker. A worker that is lost costs one evaluation, and is then replaced. */
public final class WorkerObjective implements Objective {
  /** For the runtime alone, which may wait for a licence. Loading the model has no limit. */
  private static final Duration START_LIMIT = Duration.ofMinutes(10);

  private static final int MAX_MESSAGE = 2000;

  private final String label;
  private final Bridge bridge;
  private final FunctionFile function;
  private final Supervision supervision;
  private Worker worker;
  private String runtime = "";
  private String remark = "";
  private @Nullable Bounds bounds;
  private boolean closed;

  /**
   * Starts the runtime. {@link #load} comes next.
   *
   * @throws RunException if it does not start
   */
  public WorkerObjective(
      String label, Bridge bridge, FunctionFile function, Supervision supervision) {
    this.label = label;
    this.bridge = bridge.with(supervision.environment());
    this.function = function;
    this.supervision = supervision;
    this.worker = start();
  }

  private Worker start() {
    Worker started = new Worker(bridge, supervision.echo());
    try {
      Frame reply = started.exchange(Frame.of(Kind.HELLO), START_LIMIT);
      if (reply.kind() != Kind.DONE) {
        started.close();
        throw new RunException(label + " did not start: " + message(reply));
      }
      runtime = message(reply);
      return started;
    } catch (Worker.Lost e) {
      throw new RunException(label + " did not start: " + e.getMessage(), e);
    }
  }

  /**
   * Loads the function, and calls it if it is a factory.
   *
   * @throws InputException if the file cannot serve as an objective
   */
  public void load() {
    try {
      Frame reply = worker.exchange(function.request(worker.folder()), Supervision.NO_LIMIT);
      if (reply.kind() != Kind.DONE) {
        throw new InputException(message(reply));
      }
      remark = OutputTail.oneLine(Frame.decode(reply.third()));
      if (reply.first().length + reply.second().length > 0) {
        bounds = declaredBounds(reply);
      }
    } catch (Worker.Lost | InputException e) {
      worker.close();
      String cause = "cannot load " + function.file() + ": " + e.getMessage();
      throw e instanceof InputException ? new InputException(cause, e) : new RunException(cause, e);
    }
  }

  private @Nullable Bounds declaredBounds(Frame reply) {
    try {
      return Bounds.of(reply.first(), reply.second());
    } catch (InputException e) {
      // The user can still give bounds, where the factory's are infinite, say.
      remark = ("The factory's bounds are not used, as " + e.getMessage() + ". " + remark).strip();
      return null;
    }
  }

  /** Such as "GNU Octave 7.3.0". */
  public String runtime() {
    return runtime;
  }

  /** What the user should know about how the function is read; often empty. */
  public String remark() {
    return remark;
  }

  @Override
  public synchronized Evaluation evaluate(double[] x) {
    if (closed) {
      throw new RunException("the objective is closed: open the model again");
    }
    if (!worker.isReady()) {
      restart();
    }
    try {
      return evaluationOf(worker.exchange(Frame.of(Kind.EVALUATE, x), supervision.timeout()));
    } catch (Worker.Lost e) {
      return Evaluation.failure(e.status(), String.valueOf(e.getMessage()));
    }
  }

  private void restart() {
    worker.close();
    worker = start();
    try {
      load();
    } catch (InputException e) {
      throw new RunException("after a restart, " + e.getMessage(), e);
    }
  }

  static Evaluation evaluationOf(Frame reply) {
    if (reply.kind() == Kind.DONE && reply.first().length == 1) {
      return Evaluation.of(reply.first()[0], reply.second(), reply.third());
    }
    return switch (reply.kind()) {
      case ERROR -> Evaluation.failure(Status.ERROR, message(reply));
      case BAD_RESULT -> Evaluation.failure(Status.BAD_RESULT, message(reply));
      default -> Evaluation.failure(Status.BAD_RESULT, "the worker's reply holds no value");
    };
  }

  private static String message(Frame reply) {
    String line = OutputTail.oneLine(reply.text());
    return line.length() > MAX_MESSAGE ? line.substring(0, MAX_MESSAGE) + "..." : line;
  }

  @Override
  public Optional<Bounds> bounds() {
    return Optional.ofNullable(bounds);
  }

  @Override
  public Map<String, String> provenance() {
    return Map.of("bridge", label, "model_runtime", runtime);
  }

  @Override
  public synchronized void close() {
    closed = true;
    worker.close();
  }
}
