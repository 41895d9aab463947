package dev.fettle.input.workbook;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.input.file.FileSource;
import dev.fettle.input.file.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** The zip archive that holds a workbook's XML parts. It lies in memory, and needs no closing. */
final class Archive {
  /** Reads one part. */
  interface PartReader {
    void read(XMLStreamReader xml) throws XMLStreamException;
  }

  private final InputFile file;
  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
  private final XMLInputFactory parsers = new InputFactoryImpl();

  Archive(InputFile file) {
    this.file = file;
    parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try {
      zip =
          ZipFile.builder()
              .setSeekableByteChannel(new SeekableInMemoryByteChannel(file.bytes()))
              .get();
      Collections.list(zip.getEntries()).forEach(entry -> parts.put(key(entry.getName()), entry));
      checkUnpackedSize();
    } catch (IOException broken) {
      throw damaged("it cannot be unpacked");
    }
  }

  /** The names of parts are the same in any letter case, and some programs use backslashes. */
  private static String key(String name) {
    return name.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
  }

  /** The sizes that an archive declares can be false, so the bytes are counted. */
  private void checkUnpackedSize() throws IOException {
    long limit = Math.min(4L * FileSource.MOST_BYTES, Runtime.getRuntime().maxMemory() / 8);
    long size = 0;
    byte[] buffer = new byte[1 << 16];
    for (ZipArchiveEntry entry : parts.values()) {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw error("this file has a password. Save the table as xlsx or CSV, without one.");
      }
      try (InputStream part = zip.getInputStream(entry)) {
        for (int read = 0; read >= 0 && size <= limit; read = part.read(buffer)) {
          size += read;
        }
      }
    }
    if (size > limit) {
      throw error(
          "unpacked, this workbook is larger than the limit of "
              + (limit >> 20)
              + " MB. Save the sheet that is needed as CSV.");
    }
  }

  boolean has(String part) {
    return parts.containsKey(key(part));
  }

  void read(String part, PartReader reader) {
    ZipArchiveEntry entry = parts.get(key(part));
    if (entry == null) {
      throw damaged("its part " + part + " is missing");
    }
    try (InputStream bytes = zip.getInputStream(entry)) {
      reader.read(parsers.createXMLStreamReader(bytes));
    } catch (IOException | XMLStreamException | NumberFormatException broken) {
      throw damaged("its part " + part + " cannot be read");
    }
  }

  /** Gives the start of each element of a part to a visitor. */
  void elements(String part, Consumer<XMLStreamReader> visitor) {
    read(
        part,
        xml -> {
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT) {
              visitor.accept(xml);
            }
          }
        });
  }

  /** An attribute in any namespace, since Strict files have their own. It is empty if absent. */
  static String attribute(XMLStreamReader xml, String name) {
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (xml.getAttributeLocalName(i).equals(name)) {
        return xml.getAttributeValue(i);
      }
    }
    return "";
  }

  static boolean flag(XMLStreamReader xml, String name) {
    String value = attribute(xml, name).strip();
    return value.equals("1") || value.equalsIgnoreCase("true");
  }

  InputException damaged(String cause) {
    return error(
        "this workbook is damaged: " + cause + ". Copy it again, or save it again as xlsx or CSV.");
  }

  InputException error(String message) {
    return new InputException(Location.of(file.name()), message);
  }
}
