package dev.fettle.simulation.time;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventListTest {
  @ParameterizedTest
  @CsvSource({
    "333.3333333333334, AGE_TASK, AGE_TASK, 0",
    "333.3333333333334, FAILURE, NAMED_TASK, 0",
    "333.3333333333334, NAMED_TASK, AGE_TASK, 2",
    "333.3333334, AGE_TASK, AGE_TASK, 2"
  })
  void roundingDoesNotDecideWhoGoesFirst(double later, EventKind its, EventKind other, int first) {
    EventList events = new EventList(3);
    events.set(0, later, its);
    events.set(2, 1000.0 / 3, other);
    assertThat(events.slot()).isEqualTo(first);
    assertThat(events.time()).isEqualTo(1000.0 / 3);
  }
}
