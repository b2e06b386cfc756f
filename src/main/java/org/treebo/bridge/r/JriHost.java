package org.treebo.bridge.r;

import org.jspecify.annotations.Nullable;
import org.rosuda.JRI.REXP;
import org.rosuda.JRI.RMainLoopCallbacks;
import org.rosuda.JRI.Rengine;
import org.treebo.bridge.worker.Host;
import org.treebo.problem.RunException;

/** Hosts GNU R through JRI. Results are checked in R, as JRI reads what is no double as 0. */
final class JriHost implements Host.Adapter {
  private final Rengine engine;

  JriHost(Rengine engine) {
    this.engine = engine;
  }

  public static void main(String[] args) {
    Host.run(
        () -> {
          if (!Rengine.jriLoaded || !Rengine.versionCheck()) {
            throw new RunException(
                "JRI's library does not load in this Java: run R CMD javareconf and install"
                    + " rJava again, or use --via rscript");
          }
          String[] options = {"--no-save", "--no-restore", "--slave"};
          Rengine engine = new Rengine(options, false, new Console());
          if (!engine.waitForR() || engine.eval(RBridges.INSTALL) == null) {
            throw new RunException("R did not come up inside Java: use --via rscript");
          }
          return new JriHost(engine);
        });
  }

  @Override
  public double[] serve(double[] request) {
    engine.assign(RBridges.REQUEST, request);
    REXP reply = engine.eval(RBridges.SERVE);
    double[] flat = reply == null ? null : reply.asDoubleArray();
    if (flat == null) {
      throw new RunException("R abandoned the call");
    }
    return flat;
  }

  /** Lets R delete its temporary folder. The call does not return. */
  @Override
  public void close() {
    engine.eval("base::quit('no')");
  }

  /** Passes on what R prints, and answers its questions with the end of input. */
  private static final class Console implements RMainLoopCallbacks {
    @Override
    public void rWriteConsole(Rengine engine, String text, int stream) {
      System.out.print(text);
    }

    @Override
    public void rShowMessage(Rengine engine, String message) {
      System.out.println(message);
    }

    @Override
    public @Nullable String rReadConsole(Rengine engine, String prompt, int addToHistory) {
      return null;
    }

    @Override
    public @Nullable String rChooseFile(Rengine engine, int newFile) {
      return null;
    }

    @Override
    public void rBusy(Rengine engine, int which) {}

    @Override
    public void rFlushConsole(Rengine engine) {}

    @Override
    public void rSaveHistory(Rengine engine, String file) {}

    @Override
    public void rLoadHistory(Rengine engine, String file) {}
  }
}
