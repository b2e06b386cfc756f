package org.treebo.gp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.treebo.math.Reference.rows;
import static org.treebo.math.Reference.vector;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.treebo.acquisition.LogExpectedImprovement;
import org.treebo.math.Parallel;
import org.treebo.math.PointSet;
import org.treebo.math.Randomness;
import org.treebo.math.Reference;
import org.treebo.math.ScoredPoint;
import org.treebo.problem.KernelType;

class KrigingTest {
  private static Kernel evenKernel(KernelType type, int dimension, double theta) {
    double[] parameters = new double[type == KernelType.POWEXP ? 2 * dimension : dimension];
    Arrays.setAll(parameters, k -> k < dimension ? theta : 2 - 0.3 * (k % 3));
    return Kernel.of(type, parameters);
  }

  private static double[] wave(List<double[]> points) {
    return points.stream().mapToDouble(x -> Math.sin(9 * x[0]) + 0.1 * x[1]).toArray();
  }

  @ParameterizedTest
  @EnumSource
  void agreesWithDiceKriging(KernelType type) throws IOException {
    JsonNode file = Reference.read("kriging.json");
    JsonNode expected = file.get("models").get(type.ordinal());
    PointSet points = PointSet.of(rows(file.get("x")));
    double[] y = vector(file.get("y"));
    ModelRules unbounded = new ModelRules(type, 2, 0, Double.POSITIVE_INFINITY, 0);
    Kernel kernel = Kernel.of(type, vector(expected.get("parameters")));

    double[] gradient = new double[kernel.parameters().length];
    assertThat(
            new Likelihood(points, y, unbounded, Parallel.SERIAL)
                .valueAndGradient(kernel, gradient))
        .isCloseTo(expected.get("log_likelihood").doubleValue(), within(1e-10));
    assertThat(gradient).containsExactly(vector(expected.get("gradient")), within(1e-9));

    Kriging model = new Kriging(points, y, kernel, unbounded, Parallel.SERIAL);
    assertThat(model.trend()).isCloseTo(expected.get("trend").doubleValue(), within(1e-10));
    assertThat(model.variance()).isCloseTo(expected.get("variance").doubleValue(), within(1e-10));
    List<double[]> at = rows(file.get("at"));
    double[] means = new double[16];
    double[] sds = new double[16];
    for (int i = 0; i < at.size(); i++) {
      model.predict(PointSet.of(at), i / 16, means, sds);
      Kriging.Prediction one = model.predict(at.get(i));
      double mean = expected.get("mean").get(i).doubleValue();
      double sd = expected.get("sd").get(i).doubleValue();
      double best = file.get("best").doubleValue();
      double ei = Math.exp(LogExpectedImprovement.of(best, one.mean(), one.sd()).value());
      assertThat(new double[] {means[i % 16], sds[i % 16], one.mean(), one.sd(), ei})
          .containsExactly(
              new double[] {mean, sd, mean, sd, expected.get("ei").get(i).doubleValue()},
              within(1e-10));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPredictionsGradientMatchesFiniteDifferences(KernelType type) {
    // More points than one block holds, and more coordinates than one Matérn product.
    List<double[]> points = Reference.randomPoints(530, 14, 1);
    Kriging model =
        new Kriging(
            PointSet.of(points),
            wave(points),
            evenKernel(type, 14, 1.5),
            ModelRules.diceKriging(type),
            Parallel.SERIAL);
    double[] x = Randomness.of(2).point(14);
    double[] gradient = new double[14];
    model.predict(x).gradient(0.7, -1.3, gradient);
    for (int k = 0; k < x.length; k++) {
      x[k] += 1e-6;
      Kriging.Prediction above = model.predict(x);
      x[k] -= 2e-6;
      Kriging.Prediction below = model.predict(x);
      x[k] += 1e-6;
      double rise = 0.7 * (above.mean() - below.mean()) - 1.3 * (above.sd() - below.sd());
      assertThat(gradient[k]).isCloseTo(rise / 2e-6, within(1e-6));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theFitFindsTheVariableThatMatters(KernelType type) {
    List<double[]> points = Reference.randomPoints(40, 3, 3);
    PointSet set = PointSet.of(points);
    ModelRules rules = ModelRules.diceKriging(type);
    ScoredPoint fit =
        new KernelFit(set, wave(points), rules, Parallel.SERIAL).afresh(Randomness.of(1));
    assertThat(fit.x()[0]).isLessThan(0.7);
    assertThat(fit.x()[2]).isCloseTo(2 * set.range(2), within(1e-12));
    Kriging model =
        new Kriging(set, wave(points), Kernel.of(type, fit.x()), rules, Parallel.SERIAL);
    assertThat(model.predict(new double[] {0.5, 0.5, 0.5}).mean())
        .isCloseTo(Math.sin(4.5) + 0.05, within(0.02));
  }

  @ParameterizedTest
  @EnumSource
  void duplicatePointsRaiseTheNugget(KernelType type) {
    List<double[]> points = new ArrayList<>(Reference.randomPoints(10, 2, 4));
    points.addAll(List.copyOf(points));
    Kriging model =
        new Kriging(
            PointSet.of(points),
            wave(points),
            evenKernel(type, 2, 0.3),
            new ModelRules(type, 2, 0.1, 10, 0),
            Parallel.SERIAL);
    assertThat(model.predict(points.get(0)).mean()).isCloseTo(wave(points)[0], within(1e-6));
  }
}
