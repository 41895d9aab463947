package dev.fettle.cli;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The standard streams. A terminal gets its own encoding, and files and pipes get UTF-8. The
 * writers do not use {@code System.out}, which would hide a failed write.
 */
final class Terminal {
  private Terminal() {}

  /** JSON is UTF-8 even on a terminal. */
  static PrintWriter out(boolean json) {
    return writer(FileDescriptor.out, json ? StandardCharsets.UTF_8 : charset("stdout", 1));
  }

  static PrintWriter err() {
    return writer(FileDescriptor.err, charset("stderr", 2));
  }

  /** Whether standard error is a terminal. The launcher knows, and says so in a property. */
  static boolean isStandardError() {
    String told = System.getProperty("fettle.terminal");
    return told == null ? isTerminal("stderr", 2) : Boolean.parseBoolean(told);
  }

  private static PrintWriter writer(FileDescriptor stream, Charset charset) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), charset), true);
  }

  private static Charset charset(String stream, int descriptor) {
    String name =
        System.getProperty(
            "sun." + stream + ".encoding", System.getProperty(stream + ".encoding", "UTF-8"));
    return !name.equals("UTF-8") && Charset.isSupported(name) && isTerminal(stream, descriptor)
        ? Charset.forName(name)
        : StandardCharsets.UTF_8;
  }

  /**
   * Java has no method that says whether a stream is a terminal. Java 17 sets a property if it is,
   * and on Linux a link in /proc shows it.
   */
  private static boolean isTerminal(String stream, int descriptor) {
    if (System.getProperty("sun." + stream + ".encoding") != null) {
      return true;
    }
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
          .toString()
          .matches("/dev/(pts/|tty|console).*");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  /** Whether standard input and output are a terminal. From Java 22, a console need not be one. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null
          && Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
