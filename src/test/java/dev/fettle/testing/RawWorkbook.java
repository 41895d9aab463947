package dev.fettle.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes an xlsx file part by part, in the less usual forms that no one library writes. */
public final class RawWorkbook {
  public static final int DATE = 1;
  public static final int CLOCK = 2;
  public static final int DURATION = 3;
  public static final int PERCENT = 4;
  public static final int MOMENT = 5;

  private static final String STYLES =
      "<numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/>"
          + "<numFmt numFmtId='165' formatCode='[$-409]dd\\.mm\\.yyyy\\ hh:mm;@'/></numFmts>"
          + "<cellStyleXfs><xf numFmtId='14'/></cellStyleXfs>"
          + "<cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='20'/><xf numFmtId='164'/>"
          + "<xf numFmtId='9'/><xf numFmtId='165'/></cellXfs>";

  private record Sheet(String name, String state, StringBuilder rows, List<String> merged) {}

  private final List<Sheet> sheets = new ArrayList<>();
  private String settings = "";
  private boolean strict;
  private boolean styles = true;

  public RawWorkbook() {
    sheet("Data", "visible");
  }

  public static String text(String text) {
    return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
  }

  public static String number(Object value, int style) {
    return "<c s='" + style + "'><v>" + value + "</v></c>";
  }

  public static String iso(Object value, int style) {
    return "<c t='d' s='" + style + "'><v>" + value + "</v></c>";
  }

  public static String formula(String formula, Object result) {
    return "<c><f>" + formula + "</f><v>" + result + "</v></c>";
  }

  /** Starts a further sheet. */
  public RawWorkbook sheet(String name, String state) {
    sheets.add(new Sheet(name, state, new StringBuilder(), new ArrayList<>()));
    return this;
  }

  /** Adds a row of numbers, texts and the XML of cells, none of which has a reference. */
  public RawWorkbook row(Object... cells) {
    StringBuilder rows = sheets.get(sheets.size() - 1).rows().append("<row>");
    for (Object cell : cells) {
      String given = cell.toString();
      rows.append(
          cell instanceof Number ? number(cell, 0) : given.startsWith("<c") ? given : text(given));
    }
    rows.append("</row>");
    return this;
  }

  public RawWorkbook merge(String range) {
    sheets.get(sheets.size() - 1).merged().add("<mergeCell ref='" + range + "'/>");
    return this;
  }

  /** Adds an element to the workbook's main part. */
  public RawWorkbook with(String setting) {
    settings += setting;
    return this;
  }

  public RawWorkbook strict(boolean value) {
    strict = value;
    return this;
  }

  public RawWorkbook withoutStyles() {
    styles = false;
    return this;
  }

  public Path write(Path file) throws IOException {
    String main =
        strict
            ? "http://purl.oclc.org/ooxml/spreadsheetml/main"
            : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    String kinds =
        strict
            ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
            : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    String link = "<Relationship Id='%s' Type='" + kinds + "/%s' Target='%s'/>";
    Map<String, String> parts = new LinkedHashMap<>();
    StringBuilder list = new StringBuilder();
    StringBuilder links = new StringBuilder();
    for (Sheet sheet : sheets) {
      String id = "s" + parts.size();
      list.append(
          "<sheet name='%s' state='%s' r:id='%s'/>".formatted(sheet.name(), sheet.state(), id));
      links.append(link.formatted(id, "worksheet", "worksheets/" + id + ".xml"));
      parts.put(
          "xl/worksheets/" + id + ".xml",
          "<worksheet xmlns='%s'><sheetData>%s</sheetData><mergeCells>%s</mergeCells></worksheet>"
              .formatted(main, sheet.rows(), String.join("", sheet.merged())));
    }
    if (styles) {
      links.append(link.formatted("styles", "styles", "styles.xml"));
      parts.put("xl/styles.xml", "<styleSheet xmlns='" + main + "'>" + STYLES + "</styleSheet>");
    }
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns='%s' xmlns:r='%s'>%s<sheets>%s</sheets></workbook>"
            .formatted(main, kinds, settings, list));
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    parts.put(
        "_rels/.rels",
        "<Relationships>"
            + link.formatted("book", "officeDocument", "xl/workbook.xml")
            + "</Relationships>");
    parts.put("[Content_Types].xml", "<Types/>");
    return zip(file, parts);
  }

  public static Path zip(Path file, Map<String, String> parts) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return file;
  }
}
