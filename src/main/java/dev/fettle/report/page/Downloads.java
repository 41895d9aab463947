package dev.fettle.report.page;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Buttons that save files which the page holds. {@code downloads.js} unpacks them. */
public record Downloads(List<File> files, String note) implements Part {

  /** A file, packed with gzip and written in Base64. */
  public record File(String label, String name, String packed) {
    public static File of(String label, String name, byte[] content) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (GZIPOutputStream packer = new GZIPOutputStream(bytes)) {
        packer.write(content);
      } catch (IOException impossible) {
        throw new UncheckedIOException(impossible);
      }
      return new File(label, name, Base64.getEncoder().encodeToString(bytes.toByteArray()));
    }
  }
}
