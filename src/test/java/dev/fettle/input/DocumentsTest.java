package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fettle.testing.Studies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  private static final String STUDY =
      "mission: 1000\n"
          + "components: {u: {failure_modes: {m: {model: exponential, rate: 0.001}}, on_failure:"
          + " {cost: 1}}}\n";

  @ParameterizedTest
  @ValueSource(strings = {"---\n", "---\n---\n", "---\n# nothing\n...\n---\nnull\n---\n"})
  void noLaterDocumentIsDropped(String between) {
    assertThatThrownBy(() -> Studies.load(STUDY + between + "seed: 2\n"))
        .hasMessageContaining("A file holds one study");
  }

  @Test
  void emptyDocumentsAtTheEndDoNoHarm() {
    assertThat(Studies.load(STUDY + "seed: 2\n---\n---\n").study().seed()).isEqualTo(2);
  }
}
