package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fettle.testing.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A copy of the fettle script starts the real Java on a tiny jar. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir static Path home;

  /** Stands in for Fettle, and tells how it was started. */
  static final class Probe {
    public static void main(String[] args) {
      System.out.println(
          java.lang.management.ManagementFactory.getRuntimeMXBean().getInputArguments());
      System.out.println("found: " + (args.length > 0 && new java.io.File(args[0]).exists()));
    }
  }

  @BeforeAll
  static void install() throws IOException {
    Files.copy(Path.of("fettle"), home.resolve("fettle"));
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
    manifest.getMainAttributes().put(Attributes.Name.MAIN_CLASS, Probe.class.getName());
    String entry = Probe.class.getName().replace('.', '/') + ".class";
    Path jar = Files.createDirectory(home.resolve("lib")).resolve("fettle.jar");
    try (JarOutputStream to = new JarOutputStream(Files.newOutputStream(jar), manifest);
        InputStream from = Probe.class.getResourceAsStream("/" + entry)) {
      to.putNextEntry(new JarEntry(entry));
      from.transferTo(to);
    }
    Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000_000_000L));
  }

  private static Cli launch(Map<String, String> variables, String script) throws Exception {
    Path out = home.resolve("out");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script)
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(out.toFile());
    shell.environment().keySet().removeIf(name -> name.matches("LANG|LC_.*|.*JAVA.*OPTIONS"));
    shell.environment().put("JAVA_HOME", System.getProperty("java.home"));
    shell.environment().putAll(variables);
    int status = shell.start().waitFor();
    return new Cli(status, Files.readString(out), Files.readString(out)).done();
  }

  private static String launch(Map<String, String> variables) throws Exception {
    return launch(variables, "sh fettle").out();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "FETTLE_JAVA_OPTIONS"})
  void theUsersCollectorGoesBeforeFettles(String variable) throws Exception {
    assertThat(launch(Map.of(variable, "-Xss2m -XX:+UseG1GC")))
        .contains("found")
        .doesNotContain("SerialGC");
    assertThat(launch(Map.of(variable, "-Xss2m"))).contains("SerialGC");
  }

  @Test
  void theCollectorMayBeNamedInAFileOfOptions() throws Exception {
    Files.writeString(home.resolve("options"), "-XX:+UseParallelGC");
    assertThat(launch(Map.of("JDK_JAVA_OPTIONS", "@options"))).contains("UseParallelGC");
    assertThat(launch(Map.of("JAVA_TOOL_OPTIONS", "-XX:VMOptionsFile=options"))).contains("found");
  }

  @Test
  void aDamagedArchiveIsMadeAgainAndAWholeOneIsKept() throws Exception {
    Path archive = home.resolve("lib/fettle.jsa");
    assertThat(launch(Map.of())).contains("SharedArchiveFile");
    FileTime made = Files.getLastModifiedTime(archive);
    launch(Map.of());
    assertThat(Files.getLastModifiedTime(archive)).isEqualTo(made);
    byte[] whole = Files.readAllBytes(archive);
    byte[] cut = Arrays.copyOf(whole, whole.length / 2);
    for (byte[] damaged : List.of(cut, Arrays.copyOf(cut, whole.length))) {
      Files.delete(archive);
      Files.write(archive, damaged);
      assertThat(launch(Map.of())).contains("SharedArchiveFile");
      assertThat(Arrays.equals(Files.readAllBytes(archive), damaged)).isFalse();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "LANG=xx_XX.UTF-8", "LC_ALL=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX"})
  void aNameWithAnAccentIsFoundWhateverTheLocale(String locale) throws Exception {
    String script =
        "name=$(printf 'K\\303\\274hlturm'); touch $name; " + locale + " sh fettle $name; rm $name";
    assertThat(launch(Map.of(), script).out()).contains("found: true");
  }
}
