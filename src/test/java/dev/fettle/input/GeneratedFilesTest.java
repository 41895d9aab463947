package dev.fettle.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.input.key.KeyIndex;
import dev.fettle.input.section.StudyPaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class GeneratedFilesTest {
  private static final String RENEW = "mvn test -Dtest=GeneratedFilesTest -Drenew";

  @Test
  void theSchemaFollowsTheDeclaredKeys() throws IOException {
    isFresh(Path.of("src/main/resources/dev/fettle/study.schema.json"), SchemaWriter.write());
  }

  @Test
  void theReferenceFollowsTheDeclaredKeys() throws IOException {
    isFresh(Path.of("docs/keys.md"), KeysPage.write(RENEW));
  }

  private static void isFresh(Path file, String expected) throws IOException {
    if (System.getProperty("renew") != null) {
      Files.writeString(file, expected);
    }
    assertThat(Files.readString(file).replace("\r\n", "\n"))
        .withFailMessage("%s is stale. Renew it with: %s", file, RENEW)
        .isEqualTo(expected);
  }

  @Test
  void theListsOfSpecialKeysFollowTheDeclarations() {
    KeyIndex keys = StudyPaths.keys();
    assertThat(List.of("stock", "count", "need", "kijima")).allMatch(keys::takesWholeNumbers);
    assertThat(List.of("file", "forward", "backward")).allMatch(keys::namesFiles);
    assertThat(List.of("when_found", "then_inspect_every", "vary", "set", "uncertain"))
        .allMatch(keys::takesDottedNames);
    assertThat(List.of("name", "file", "column", "time_column", "sheet", "forward"))
        .allMatch(keys::takesLiteralText);
    assertThat(List.of("cost", "column", "states"))
        .noneMatch(keys::takesWholeNumbers)
        .noneMatch(keys::namesFiles)
        .noneMatch(keys::takesDottedNames);
    assertThat(keys.takesLiteralText("backward")).isFalse();
  }
}
