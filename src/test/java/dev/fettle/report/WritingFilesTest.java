package dev.fettle.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fettle.base.InputException;
import dev.fettle.report.store.AtomicFile;
import dev.fettle.report.store.ResultFolder;
import dev.fettle.testing.Studies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WritingFilesTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void anEmptyFolderIsFilledAndNotReplaced() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.setPosixFilePermissions(out, PosixFilePermissions.fromString("rwxrwx---"));
    Map<String, Object> before = Files.readAttributes(out, "unix:ino,mode,uid,gid");
    ResultFolder.named(out)
        .write(Map.of("inputs/a", new byte[1]), "last", (place, to) -> to.write(1));
    assertThat(Files.readAttributes(out, "unix:ino,mode,uid,gid")).isEqualTo(before);
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("inputs", "last");
  }

  @Test
  void aFailedWriteLeavesAnEmptyFolderEmpty() {
    Map<String, byte[]> clashing = new TreeMap<>(Map.of("a", new byte[1], "a/b", new byte[1]));
    assertThatThrownBy(
            () -> ResultFolder.named(folder).write(clashing, "last", (place, to) -> to.write(1)))
        .isInstanceOf(InputException.class);
    assertThat(folder).isEmptyDirectory();
  }

  /** The names are those of Microsoft's "Naming Files, Paths, and Namespaces". */
  @ParameterizedTest
  @CsvSource({
    "con,con_",
    "AUX,AUX_",
    "Nul.v2,Nul_.v2",
    "prn.,prn_",
    "com1,com1_",
    "LPT²,LPT²_",
    "-aux-,aux_",
    "conveyor,conveyor",
    "com10,com10",
    "aux-pump,aux-pump"
  })
  void noFolderGetsANameThatWindowsReserves(String study, String name) {
    assertThat(ResultFolder.fileName(study)).isEqualTo(name);
  }

  @Test
  void aLongNameIsCutNeitherAtADotNorWithinALetter() {
    String start = "a".repeat(59);
    assertThat(ResultFolder.fileName(start + ".b")).isEqualTo(start);
    assertThat(ResultFolder.fileName(start + "𠀀b")).isEqualTo(start + "𠀀");
  }

  @Test
  void aReadOnlyFileIsLeftAsItIs() throws IOException {
    Path file = Files.writeString(folder.resolve("rules.fcl"), "old");
    assertThat(file.toFile().setReadOnly()).isTrue();
    assertThatThrownBy(() -> AtomicFile.write(file, Studies.bytes("new"), Studies.bytes("old")))
        .hasMessageContaining("read-only");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void aSavedFileKeepsItsOwnerAndGroup() throws IOException {
    assumeTrue(System.getProperty("user.name").equals("root"), "only root can give a file away");
    Path file = Files.writeString(folder.resolve("rules.fcl"), "old");
    Files.setAttribute(file, "unix:uid", 1234);
    Files.setAttribute(file, "unix:gid", 2345);
    AtomicFile.write(file, Studies.bytes("new"), Studies.bytes("old"));
    assertThat(file).hasContent("new");
    assertThat(Files.readAttributes(file, "unix:uid,gid"))
        .isEqualTo(Map.of("uid", 1234, "gid", 2345));
  }
}
