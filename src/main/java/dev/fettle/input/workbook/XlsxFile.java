package dev.fettle.input.workbook;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.input.file.InputFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamReader;

/** An xlsx workbook: its sheets, and the texts, formats and settings that they share. */
public final class XlsxFile {
  /** A sheet of cells. {@code part} is its name in the archive. */
  public record Sheet(String name, boolean hidden, String part) {}

  /** A link from one part to another. */
  private record Link(String id, String type, String target) {}

  private final Archive archive;
  private final List<Sheet> sheets = new ArrayList<>();
  private final List<String> texts = new ArrayList<>();
  private final List<CellFormat> formats = new ArrayList<>();
  private boolean from1904;
  private boolean asksForCalculation;
  private boolean wasCalculated;

  public XlsxFile(InputFile file) {
    if (!file.startsWith('P', 'K')) {
      throw new InputException(
          Location.of(file.name()),
          "this workbook has the old xls format or a password. Save it as xlsx or CSV, without a"
              + " password.");
    }
    archive = new Archive(file);
    String main = target(links(""), "officeDocument").orElse("xl/workbook.xml");
    refuseOtherKinds(main);
    List<Link> links = links(main);
    wasCalculated = target(links, "calcChain").isPresent();
    archive.elements(main, xml -> readSetting(xml, links));
    if (sheets.isEmpty() && links.isEmpty()) {
      throw archive.damaged("it does not say where its sheets are");
    }
    shared(links, "sharedStrings").ifPresent(this::readTexts);
    shared(links, "styles").ifPresent(this::readFormats);
  }

  public static boolean isOne(InputFile file) {
    return file.startsWith('P', 'K', 3, 4) || file.startsWith(0xd0, 0xcf, 0x11, 0xe0);
  }

  /** Many other files are zip archives too, and nothing is wrong with them. */
  private void refuseOtherKinds(String main) {
    String kind = "";
    if (main.endsWith(".bin")) {
      kind = "a binary workbook (xlsb)";
    } else if (main.startsWith("word/") || main.startsWith("ppt/")) {
      kind = "a Word or PowerPoint document";
    } else if (!archive.has(main) && archive.has("content.xml")) {
      kind = "an OpenDocument file (ods)";
    } else if (!archive.has(main) && archive.has("Index/Document.iwa")) {
      kind = "a file of Apple Numbers";
    } else if (!archive.has(main) && !archive.has("[Content_Types].xml")) {
      throw archive.error(
          "this is a zip archive, not a workbook. Unpack it, and name the table that is inside.");
    }
    if (!kind.isEmpty()) {
      throw archive.error(
          "this is " + kind + ", which Fettle does not read. Save the table as xlsx or CSV.");
    }
  }

  private List<Link> links(String part) {
    String folder = part.substring(0, part.lastIndexOf('/') + 1);
    String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    List<Link> links = new ArrayList<>();
    if (archive.has(list)) {
      archive.elements(
          list,
          xml -> {
            if (xml.getLocalName().equals("Relationship")) {
              String type = Archive.attribute(xml, "Type");
              links.add(
                  new Link(
                      Archive.attribute(xml, "Id"),
                      type.substring(type.lastIndexOf('/') + 1),
                      resolve(folder, Archive.attribute(xml, "Target").replace('\\', '/'))));
            }
          });
    }
    return links;
  }

  private static String resolve(String folder, String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if (step.equals("..")) {
        steps.pollLast();
      } else if (!step.isEmpty() && !step.equals(".")) {
        steps.add(step);
      }
    }
    return String.join("/", steps);
  }

  private static Optional<String> target(List<Link> links, String type) {
    return links.stream().filter(link -> link.type().equals(type)).map(Link::target).findFirst();
  }

  /** A part that a workbook may do without, and that some programs write with no link to it. */
  private Optional<String> shared(List<Link> links, String type) {
    return target(links, type).or(() -> Optional.of("xl/" + type + ".xml")).filter(archive::has);
  }

  private void readSetting(XMLStreamReader xml, List<Link> links) {
    switch (xml.getLocalName()) {
      case "workbookPr" -> from1904 |= Archive.flag(xml, "date1904");
      case "calcPr" -> asksForCalculation = Archive.flag(xml, "fullCalcOnLoad");
      case "fileVersion" -> wasCalculated |= Archive.attribute(xml, "appName").equals("Calc");
      case "sheet" -> {
        String id = Archive.attribute(xml, "id");
        String state = Archive.attribute(xml, "state");
        for (Link link : links) {
          if (link.id().equals(id) && link.type().equals("worksheet")) {
            sheets.add(
                new Sheet(
                    Archive.attribute(xml, "name"),
                    state.equals("hidden") || state.equals("veryHidden"),
                    link.target()));
          }
        }
      }
      default -> {}
    }
  }

  private void readTexts(String part) {
    archive.read(
        part,
        xml -> {
          while (xml.hasNext()) {
            if (xml.next() == XMLStreamReader.START_ELEMENT && xml.getLocalName().equals("si")) {
              texts.add(SheetParser.richText(xml));
            }
          }
        });
  }

  private void readFormats(String part) {
    Map<String, String> codes = new HashMap<>();
    Map<String, List<String>> ids = new HashMap<>();
    Deque<String> lists = new ArrayDeque<>(List.of(""));
    archive.elements(
        part,
        xml -> {
          String id = Archive.attribute(xml, "numFmtId");
          switch (xml.getLocalName()) {
            case "numFmts", "cellStyleXfs", "cellXfs", "dxfs" -> lists.push(xml.getLocalName());
            case "xf" -> ids.computeIfAbsent(lists.getFirst(), list -> new ArrayList<>()).add(id);
            case "numFmt" -> {
              if (lists.getFirst().equals("numFmts")) {
                codes.put(id, Archive.attribute(xml, "formatCode"));
              }
            }
            default -> {}
          }
        });
    for (String id : ids.getOrDefault("cellXfs", List.of())) {
      String code = codes.get(id);
      formats.add(
          code != null
              ? CellFormat.of(code)
              : CellFormat.builtIn(id.matches("\\d{1,3}") ? Integer.parseInt(id) : 0));
    }
  }

  /** The sheets of cells, which leaves out those that hold only a chart. */
  public List<Sheet> sheets() {
    return List.copyOf(sheets);
  }

  /**
   * Gives a sheet's rows that have content to a visitor, for as long as that returns true.
   *
   * @return the merged cells, which are known only if the visitor has taken every row
   */
  public List<MergedCells> read(Sheet sheet, Predicate<SheetRow> visitor) {
    SheetParser parser = new SheetParser(texts, formats, from1904, visitor);
    archive.read(sheet.part(), parser::read);
    return parser.merged();
  }

  /** Whether dates count from 1904, as in old workbooks from a Mac. */
  public boolean countsFrom1904() {
    return from1904;
  }

  /** Whether the program that wrote the file left it to a spreadsheet to work out the formulas. */
  public boolean asksForCalculation() {
    return asksForCalculation;
  }

  /** Whether the file shows that Excel or LibreOffice has worked out its formulas. */
  public boolean wasCalculated() {
    return wasCalculated && !asksForCalculation;
  }
}
