package org.treebo.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.treebo.math.Parallel;
import org.treebo.math.Reference;

class BorrowDataTest {
  private final List<double[]> all = Reference.randomPoints(300, 2, 1);
  private final List<Integer> own =
      IntStream.range(0, 300).filter(i -> all.get(i)[0] + all.get(i)[1] < 0.4).boxed().toList();

  private double distanceToOwn(int other) {
    double[] x = all.get(other);
    return own.stream()
        .map(all::get)
        .mapToDouble(p -> Math.hypot(p[0] - x[0], 0.2 * (p[1] - x[1])))
        .min()
        .orElseThrow();
  }

  @Test
  void borrowsThePointsThatSortingAllDistancesWould() {
    List<Integer> nearest =
        IntStream.range(0, 300)
            .boxed()
            .sorted(Comparator.comparingDouble(this::distanceToOwn))
            .limit(70)
            .toList();
    assertThat(BorrowData.augment(own, all, new double[] {1, 0.2}, 70, Parallel.SERIAL))
        .containsExactlyInAnyOrderElementsOf(nearest);
  }

  @Test
  void aFullLeafBorrowsNothing() {
    assertThat(BorrowData.augment(own, all, new double[] {1, 1}, own.size(), Parallel.SERIAL))
        .isEqualTo(own);
  }
}
