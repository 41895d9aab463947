package dev.fettle.input.file;

import dev.fettle.base.FileProblems;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Spelling;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file as it was when it was read, which is what a result keeps a copy of. */
public record InputFile(Path path, byte[] bytes) {
  /** The largest study or rule file. */
  public static final int MOST_TEXT_BYTES = 8 << 20;

  /** A character set, and the length of the byte order mark that announces it. */
  public record Encoding(Charset charset, int markLength) {
    /** Whether it is assumed, since the file is neither Unicode nor marked. */
    public boolean isAssumed() {
      return charset.name().equals("windows-1252");
    }
  }

  /** Reads a file that the user named at {@code at}. */
  public static InputFile read(FileSource source, Path path, Location at) {
    String name = Spelling.quote(path.normalize().toString());
    try {
      return new InputFile(path.normalize(), source.read(path));
    } catch (NoSuchFileException missing) {
      String base = at.line() > 0 ? " Paths are relative to the file that names them." : "";
      throw new InputException(
          at, "there is no file " + name + "." + neighbour(source, path).orElse(base));
    } catch (IOException problem) {
      throw new InputException(
          at, "cannot read " + name + ": " + FileProblems.reason(problem) + ".");
    }
  }

  private static Optional<String> neighbour(FileSource source, Path path) {
    Path folder = path.toAbsolutePath().getParent();
    if (folder == null || !source.equals(FileSource.DISK)) {
      return Optional.empty();
    }
    try (Stream<Path> files = Files.list(folder)) {
      List<String> names =
          files.limit(2000).map(file -> String.valueOf(file.getFileName())).sorted().toList();
      return Spelling.nearest(String.valueOf(path.getFileName()), names)
          .map(near -> " Did you mean " + Spelling.quote(near) + "?");
    } catch (IOException unlisted) {
      return Optional.empty();
    }
  }

  /** Its name in messages. */
  public String name() {
    return path.toString();
  }

  /** Its text, for a study or a rule file. */
  public String text() {
    if (bytes.length > MOST_TEXT_BYTES) {
      throw new InputException(
          Location.of(name()),
          "the file is larger than the limit of "
              + (MOST_TEXT_BYTES >> 20)
              + " MB for studies and rule files. Check that it is the right file.");
    }
    Encoding encoding = encoding();
    String text =
        new String(
            bytes, encoding.markLength, bytes.length - encoding.markLength, encoding.charset);
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          Location.of(name()), "this is not a text file. Save it as plain text, in UTF-8.");
    }
    // Old Windows editors end a file with Ctrl-Z.
    return text.endsWith("\u001a") ? text.substring(0, text.length() - 1) : text;
  }

  /** A file is read as Unicode if it is marked or valid as such, and otherwise as Windows-1252. */
  public Encoding encoding() {
    if (startsWith(0xef, 0xbb, 0xbf)) {
      return new Encoding(StandardCharsets.UTF_8, 3);
    }
    if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) {
      return new Encoding(Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"), 4);
    }
    if (startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff)) {
      return new Encoding(
          startsWith(0xff) ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 2);
    }
    int[] zeros = new int[2];
    int looked = Math.min(bytes.length, 2000);
    for (int i = 0; i < looked; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[0] - zeros[1]) * 4 > looked) {
      return new Encoding(
          zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE, 0);
    }
    return new Encoding(isUtf8() ? StandardCharsets.UTF_8 : Charset.forName("windows-1252"), 0);
  }

  /** Encodes a text as this file is encoded, with the same byte order mark. */
  public byte[] encode(String text) {
    Encoding encoding = encoding();
    try {
      ByteBuffer body = encoding.charset.newEncoder().encode(CharBuffer.wrap(text));
      return ByteBuffer.allocate(encoding.markLength + body.remaining())
          .put(bytes, 0, encoding.markLength)
          .put(body)
          .array();
    } catch (CharacterCodingException unfit) {
      throw new InputException(
          Location.of(name()),
          "the new text has characters that the file's encoding, "
              + encoding.charset
              + ", cannot hold. Remove them, or first save the file as UTF-8.");
    }
  }

  public boolean startsWith(int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(i -> bytes[i] == (byte) mark[i]);
  }

  private boolean isUtf8() {
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(8192);
    CoderResult result;
    do {
      result = decoder.decode(in, out.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }

  public String sha256() {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
  }
}
