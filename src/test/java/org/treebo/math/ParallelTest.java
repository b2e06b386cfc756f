package org.treebo.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ParallelTest {
  @Test
  void visitsEveryIndexOnceAndPassesFailuresOn() {
    try (Parallel parallel = new Parallel(3)) {
      int[] visits = new int[1000];
      parallel.forEach(visits.length, Long.MAX_VALUE, i -> visits[i]++);
      assertThat(visits).containsOnly(1);
      assertThatThrownBy(() -> parallel.forEach(2000, Long.MAX_VALUE, i -> visits[i]++))
          .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }
  }
}
