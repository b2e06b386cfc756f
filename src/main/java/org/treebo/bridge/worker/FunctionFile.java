package org.treebo.bridge.worker;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a worker loads.
 *
 * @param file an absolute path
 * @param function empty to let the worker choose
 * @param factoryArguments Booleans, Doubles and Strings; null to let the worker tell if it is one
 * @param outputs how many of f, g and h to ask for; 0 for all that there are
 * @param shape "row", "column", or empty to find out
 */
public record FunctionFile(
    Path file,
    String function,
    @Nullable List<Object> factoryArguments,
    int outputs,
    String shape) {

  /**
   * The first part is texts, each ended by a zero: the file, the function, the shape, a folder for
   * the worker's own use, then each argument as a letter for its type and any text. The second is
   * each argument's number. The third is the count of outputs, and 1 for a factory.
   */
  Frame request(Path scratch) {
    List<String> texts =
        new ArrayList<>(List.of(file.toString(), function, shape, scratch.toString()));
    List<Object> arguments = factoryArguments == null ? List.of() : factoryArguments;
    double[] numbers = new double[arguments.size()];
    for (int i = 0; i < numbers.length; i++) {
      if (arguments.get(i) instanceof Boolean flag) {
        texts.add("b");
        numbers[i] = flag ? 1 : 0;
      } else if (arguments.get(i) instanceof Double number) {
        texts.add("n");
        numbers[i] = number;
      } else {
        texts.add("s" + arguments.get(i));
      }
    }
    return new Frame(
        Frame.Kind.LOAD,
        Frame.encode(texts.stream().map(text -> text + '\0').collect(Collectors.joining())),
        numbers,
        new double[] {outputs, factoryArguments == null ? 0 : 1});
  }
}
