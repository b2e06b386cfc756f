package org.treebo.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.treebo.problem.Evaluation;
import org.treebo.problem.Objective;
import org.treebo.problem.Status;

/** What every bridge must do. The same model exists as contract.m, contract.R and contract.sh. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
abstract class BridgeContract {
  /** Were it ever taken for code, in any of the languages, it would not parse. */
  static final String AWKWARD = "Größe d'été \"1\" $(x) `y` %s [z]; &";

  /** The values of x1 that select the model's behaviours. */
  enum Act {
    ECHO,
    RAISE,
    NAN,
    WRONG_TYPE,
    WRONG_SIZE,
    HANG,
    CRASH,
    QUIT,
    MAKE_NOISE,
    USE_NEIGHBOURS,
    CHECK_LOCALE
  }

  Path scratch;
  Path folder;
  Model model;
  private Objective objective;

  /** The contract's model in {@link #folder}, through this bridge. Skips if that cannot run. */
  abstract Model describe() throws IOException;

  /** What {@code provenance()} calls the bridge. */
  abstract String label();

  Status statusAfterQuit() {
    return Status.CRASH;
  }

  @BeforeAll
  void open(@TempDir Path temporary) throws IOException {
    Runtimes.program("sh");
    scratch = temporary;
    folder = Files.createDirectory(temporary.resolve(AWKWARD));
    for (String name : new String[] {"contract.m", "contract.R", "contract.sh"}) {
      try (InputStream source = BridgeContract.class.getResourceAsStream(name)) {
        Files.copy(source, folder.resolve(name));
      }
    }
    Files.writeString(folder.resolve("helper.m"), "function y = helper()\ny = 40;\n");
    Files.writeString(folder.resolve("helper.R"), "helper <- function() 40\n");
    Files.writeString(folder.resolve("data.txt"), "2\n");
    model = describe().withFailureFolder(scratch).withEnvironment(environment(Map.of()));
    objective = model.open();
  }

  @AfterAll
  void close() {
    if (objective != null) {
      objective.close();
    }
  }

  private Map<String, String> environment(Map<String, String> more) {
    Map<String, String> all = new HashMap<>(more);
    all.put("CONTRACT_PID_FILE", scratch.resolve("pid").toString());
    return all;
  }

  @SuppressWarnings("EnumOrdinal") // The scripts count the behaviours in the same order.
  private static Evaluation ask(Objective asked, Act act) {
    return asked.evaluate(new double[] {act.ordinal(), 0.1, -1});
  }

  private static void assertWorks(Objective asked) {
    assertThat(ask(asked, Act.ECHO)).isEqualTo(Evaluation.of(0.1, new double[] {-1}));
  }

  private static void assertBitsSurvive(Objective asked) {
    double[] edges = {
      -0.0, 0, Double.MIN_VALUE, -Double.MIN_NORMAL, -Double.MAX_VALUE, 0.1, 1.0 / 3
    };
    // Positive constraints are squared for the penalty, so the random ones are made negative.
    DoubleStream random =
        new Random(1).longs(500).mapToDouble(bits -> -Math.abs(Double.longBitsToDouble(bits)));
    double[] g =
        DoubleStream.concat(Arrays.stream(edges), random.filter(Double::isFinite)).toArray();
    for (double f : new double[] {Math.PI, -0.0, 1e300, Double.MIN_VALUE}) {
      double[] x = DoubleStream.concat(DoubleStream.of(0, f), Arrays.stream(g)).toArray();
      assertThat(asked.evaluate(x)).isEqualTo(Evaluation.of(f, g));
    }
  }

  @Test
  void doublesCrossBitForBit() {
    assertBitsSurvive(objective);
  }

  @Test
  void namesItsBridge() {
    assertThat(objective.provenance()).containsEntry("bridge", label());
  }

  @ParameterizedTest
  @CsvSource({
    "RAISE, ERROR, the gear broke at 100% \"Maß\"",
    "NAN, NOT_FINITE, NaN",
    "WRONG_TYPE, BAD_RESULT, num",
    "WRONG_SIZE, BAD_RESULT, number",
    "CRASH, CRASH, last words"
  })
  void aFaultCostsOneEvaluation(Act act, Status status, String message) {
    Evaluation failure = ask(objective, act);
    assertThat(failure.status()).as(failure.message()).isEqualTo(status);
    assertThat(failure.message()).contains(message).hasLineCount(1);
    assertWorks(objective);
  }

  @Test
  void quittingCostsOneEvaluation() {
    assertThat(ask(objective, Act.QUIT).status()).isEqualTo(statusAfterQuit());
    assertWorks(objective);
  }

  @Test
  void aTimeoutCostsOneEvaluationAndLeavesNoProcess() throws IOException {
    try (Objective limited = model.withTimeout(Duration.ofSeconds(3)).open()) {
      Evaluation failure = ask(limited, Act.HANG);
      assertThat(failure.status()).isEqualTo(Status.TIMEOUT);
      assertThat(failure.message()).startsWith("no result after 3 s");
      Runtimes.assertOrphanEnded(scratch.resolve("pid"));
      assertWorks(limited);
    }
  }

  @Test
  void printingReadingAndTidyingUpDisturbNothing() {
    assertThat(ask(objective, Act.MAKE_NOISE)).isEqualTo(Evaluation.of(0.1, new double[] {-1}));
    assertWorks(objective);
    assertThat(ask(objective, Act.USE_NEIGHBOURS).value()).isEqualTo(42);
  }

  @Test
  void aGermanLocaleChangesNothing() {
    Model german = model.withEnvironment(environment(Runtimes.germanLocale()));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try (Objective opened = german.open()) {
      assertThat(ask(opened, Act.CHECK_LOCALE).value()).as("0 if the locale took effect").isZero();
      assertBitsSurvive(opened);
      assertThat(ask(opened, Act.RAISE).message()).contains("Maß");
    } finally {
      Locale.setDefault(before);
    }
  }
}
