package dev.fettle.base;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Reads the files that Fettle carries in its jar. */
public final class Resources {
  private Resources() {}

  /**
   * Reads a resource. The name is relative to the package of {@code beside}, unless it starts with
   * a slash.
   */
  public static byte[] bytes(Class<?> beside, String name) {
    try (InputStream stream = Objects.requireNonNull(beside.getResourceAsStream(name), name)) {
      return stream.readAllBytes();
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  public static String text(Class<?> beside, String name) {
    return new String(bytes(beside, name), StandardCharsets.UTF_8);
  }

  /** The version of Fettle. */
  public static String version() {
    return text(Resources.class, "version.txt").strip();
  }
}
