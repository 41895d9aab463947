package dev.fettle.input.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the bytes of input files come from. */
public interface FileSource {
  /** The largest file that is read. */
  int MOST_BYTES = 512 << 20;

  /** The file system. */
  FileSource DISK =
      path -> {
        if (Files.isDirectory(path)) {
          throw new FileSystemException(path.toString(), null, "it is a folder");
        }
        long limit = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 4);
        if (Files.isRegularFile(path) && Files.size(path) <= limit) {
          return Files.readAllBytes(path);
        }
        // A pipe has no size, and a device may have no end.
        try (InputStream stream = Files.newInputStream(path)) {
          byte[] bytes = Files.isRegularFile(path) ? null : stream.readNBytes((int) limit / 2);
          if (bytes == null || stream.read() >= 0) {
            throw new FileSystemException(
                path.toString(),
                null,
                "it is larger than the limit of "
                    + (limit >> 20)
                    + " MB"
                    + (limit < MOST_BYTES ? ", a quarter of Java's memory (-Xmx)" : ""));
          }
          return bytes;
        }
      };

  byte[] read(Path path) throws IOException;
}
