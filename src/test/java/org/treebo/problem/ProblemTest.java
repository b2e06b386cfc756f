package org.treebo.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemTest {
  /** The minima that Surjanovic and Bingham's Virtual Library of Simulation Experiments lists. */
  @ParameterizedTest
  @CsvSource({
    "ackley, 0 0 0, 0",
    "hartmann, 0.20169 0.150011 0.476874 0.275332 0.311652 0.6573, -3.0425",
    "rastrigin, 0 0, 0",
    "schwefel, 420.9687 420.9687, 0",
    "levy, 1 1 1, 0",
    "michalewicz, 2.2029 1.5708, -1.8013"
  })
  void theTestFunctionsHaveTheirKnownMinima(String name, String at, double minimum) {
    double[] x = Arrays.stream(at.split(" ")).mapToDouble(Double::parseDouble).toArray();
    TestFunction function = TestFunction.named(name).orElseThrow();
    assertThat(function.value(x)).isCloseTo(minimum, within(1e-4));
    x[0] += 0.1;
    assertThat(function.value(x)).isGreaterThan(minimum + 1e-3);
  }

  @ParameterizedTest
  @EnumSource
  void aStressFunctionIsPositiveAtTheCentreAndCouplesItsVariables(StressFunction function) {
    Objective f = BuiltInFunction.named(function.label()).orElseThrow().objective(2);
    double centre = f.evaluate(new double[] {0, 0}).value();
    double additive =
        f.evaluate(new double[] {0.9, 0}).value()
            + f.evaluate(new double[] {0, 0.8}).value()
            - centre;
    assertThat(centre).isGreaterThan(0.01);
    assertThat(f.evaluate(new double[] {0.9, 0.8}).value()).isNotCloseTo(additive, within(1e-3));
  }

  @Test
  void thePenaltyAddsTheSquaresOfViolationsOnly() {
    Evaluation evaluation = Evaluation.of(10, new double[] {-3, 0, 2}, new double[] {-0.5});
    assertThat(evaluation.penalised()).isEqualTo(14.25);
    assertThat(evaluation.violatedCount()).isEqualTo(2);
  }

  @Test
  void aConstraintThatIsNotFiniteFailsTheEvaluation() {
    Evaluation evaluation = Evaluation.of(1, new double[] {0, Double.NaN});
    assertThat(evaluation.status()).isEqualTo(Status.NOT_FINITE);
    assertThat(evaluation.message()).isEqualTo("constraint g2 is NaN");
  }

  @Test
  void badBoundsAreRefusedByName() {
    assertThatThrownBy(() -> Bounds.of(new double[] {0, 2}, new double[] {1, 1}))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("x2", "swap");
    assertThatThrownBy(() -> Bounds.cube(2, 0, Double.NaN)).hasMessageContaining("finite");
    assertThatThrownBy(() -> Bounds.of(new double[1], new double[2]))
        .hasMessageContaining("2 upper");
  }
}
