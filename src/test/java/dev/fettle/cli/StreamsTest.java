package dev.fettle.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fettle.testing.Cli;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Java started without the launcher, on streams and locales that only a shell can set up. */
@EnabledOnOs(OS.LINUX)
class StreamsTest {
  private static final String FETTLE = "\"$JAVA\" -XX:TieredStopAtLevel=1 " + Main.class.getName();

  @TempDir Path folder;

  /** Says what it finds, as a Java that lacks the properties of Java 17. */
  static final class NewerJava {
    public static void main(String[] args) {
      System.clearProperty("sun.stdout.encoding");
      System.clearProperty("sun.stderr.encoding");
      System.out.println("terminal: " + Terminal.isStandardError());
    }
  }

  private Cli shell(String script) throws Exception {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder shell =
        new ProcessBuilder("sh", "-c", script)
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    shell
        .environment()
        .put("JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString());
    shell.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    int status = shell.start().waitFor();
    return new Cli(status, Files.readString(out), Files.readString(err));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--version", "rules check fcl-rules/feed-pump-seals/environment.fcl --json"})
  void aFailedWriteToStandardOutputIsAnError(String words) throws Exception {
    Cli run = shell(FETTLE + " " + words + " >/dev/full");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("standard output could not be written");
  }

  @Test
  void aTerminalIsKnownWithoutThePropertiesOfJava17() throws Exception {
    assumeTrue(shell("command -v script").status() == 0, "script, which makes a terminal");
    String probe = "\"$JAVA\" " + NewerJava.class.getName().replace("$", "\\$");
    assertThat(shell("script -qc '" + probe + " | cat' /dev/null </dev/null").out())
        .contains("terminal: true");
    assertThat(shell("script -qc '" + probe + " 2>/dev/null' /dev/null </dev/null").out())
        .contains("terminal: false");
  }

  @Test
  void accentsThatJavaHasLostAreBlamedOnTheLocale() throws Exception {
    Cli run =
        shell("LC_ALL=xx_XX.UTF-8 " + FETTLE + " evaluate $(printf 'K\\303\\274hlturm.yaml')");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("LC_ALL=C.UTF-8");
  }
}
