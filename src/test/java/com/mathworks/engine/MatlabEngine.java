package com.mathworks.engine;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import org.treebo.bridge.doubles.Interpreter;

/**
 * A test double of MathWorks' class, written from its documentation, that calls functions of one
 * argument in GNU Octave. It prints what is done to it, and DOUBLE_SESSIONS lists shared sessions.
 */
public class MatlabEngine {
  /** Vectors arrive as columns, since their orientation is not documented. */
  private static final String LOOP =
      """
      crash_dumps_octave_core(false);
      at = @(name) fullfile(getenv('DOUBLE_FOLDER'), name);
      while true
        bell = fopen('/dev/fd/3'); rung = fread(bell, 1); fclose(bell);
        if isempty(rung), break; end
        file = fopen(at('argument')); argument = fread(file, Inf, fileread(at('type'))); fclose(file);
        if ischar(argument), argument = argument'; end
        results = cell(1, str2double(fileread(at('nlhs'))));
        try
          [results{:}] = feval(fileread(at('function')), argument);
          file = fopen(at('result'), 'w');
          if fileread(at('nlhs')) == '1', fwrite(file, results{1}, 'double'); end
        catch problem
          file = fopen(at('error'), 'w'); fputs(file, problem.message);
        end
        fclose(file); fflush(stdout); fclose(fopen(at('done'), 'w'));
      end
      """;

  private final Interpreter octave;

  private MatlabEngine() throws EngineException {
    if (Arrays.stream(System.getProperty("java.library.path").split(File.pathSeparator))
        .noneMatch(folder -> Files.exists(Path.of(folder, "libnativemvm.so")))) {
      throw new UnsatisfiedLinkError("no nativemvm in java.library.path");
    }
    try {
      octave = new Interpreter(LOOP, "octave-cli", "--quiet", "--no-history");
    } catch (IOException e) {
      throw new EngineException("Unable to start MATLAB: " + e);
    }
  }

  public static MatlabEngine startMatlab() throws EngineException {
    System.out.println("double: startMatlab");
    return new MatlabEngine();
  }

  public static String[] findMatlab() throws EngineException {
    String names = System.getenv("DOUBLE_SESSIONS");
    return names == null ? new String[0] : names.split(",");
  }

  public static MatlabEngine connectMatlab(String name) throws EngineException {
    System.out.println("double: connectMatlab " + name);
    return new MatlabEngine();
  }

  @SuppressWarnings("unchecked")
  public <T> Future<T> fevalAsync(
      int nlhs, String function, Writer output, Writer error, Object... arguments) {
    if (arguments.length != 1
        || !(arguments[0] instanceof String || arguments[0] instanceof double[])) {
      throw new UnsupportedTypeException("this double takes one String or one double[]");
    }
    FutureTask<T> call =
        new FutureTask<>(() -> (T) call(nlhs, function, arguments[0])) {
          @Override
          public boolean cancel(boolean interrupt) {
            System.out.println("double: cancel " + interrupt);
            return super.cancel(interrupt);
          }
        };
    new Thread(call).start();
    return call;
  }

  private Object call(int nlhs, String function, Object argument)
      throws EngineException, MatlabExecutionException {
    try {
      octave.put("nlhs", Integer.toString(nlhs));
      octave.put("function", function);
      if (argument instanceof double[] numbers) {
        octave.put("type", "double");
        octave.put("argument", numbers);
      } else {
        octave.put("type", "char=>char");
        octave.put("argument", (String) argument);
      }
      double[] result = octave.step();
      if (nlhs == 0) {
        return null;
      }
      return result.length == 1 ? (Object) result[0] : result;
    } catch (Interpreter.Raised e) {
      throw new MatlabExecutionException(e.getMessage());
    } catch (IOException e) {
      throw new EngineException("MATLAB has terminated");
    }
  }

  public void disconnect() throws EngineException {
    System.out.println("double: disconnect");
    octave.end();
  }

  public void close() throws EngineException {
    System.out.println("double: close");
    octave.end();
  }
}
