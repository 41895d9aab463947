package dev.fettle.report.page;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import dev.fettle.base.Numbers;
import dev.fettle.result.figures.Estimated;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A table for spreadsheets and programs. Text that a spreadsheet would run as a formula gets a
 * leading apostrophe.
 */
public final class Csv {
  private static final Pattern FORMULA =
      Pattern.compile("\\s*[=+\\-@].*|[\\t\\r].*", Pattern.DOTALL);

  private final StringWriter text = new StringWriter();
  private final CsvGenerator generator;

  public Csv(List<String> headers) {
    try {
      generator =
          new CsvFactory()
              .createGenerator(text)
              .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    row(headers);
  }

  /** Headers for names, then a mean and a standard error for each figure. */
  public static List<String> headers(List<String> names, List<String> figures) {
    return Stream.concat(
            names.stream(),
            figures.stream().flatMap(figure -> Stream.of(figure, figure + "_standard_error")))
        .toList();
  }

  /** Adds a row of text, numbers and estimates, each of which takes two cells. Lists are spread. */
  public void add(Object... cells) {
    row(Arrays.asList(cells));
  }

  private void row(List<?> cells) {
    try {
      generator.writeStartArray();
      write(cells);
      generator.writeEndArray();
      generator.flush();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  private void write(Object cell) throws IOException {
    if (cell instanceof Collection<?> several) {
      for (Object each : several) {
        write(each);
      }
    } else if (cell instanceof Estimated estimate) {
      write(
          estimate.keepsRising()
              ? List.of(FigureFormat.estimate(estimate, 1), "")
              : List.of(estimate.mean(), estimate.standardError()));
    } else if (cell instanceof Number number) {
      generator.writeString(
          Double.isFinite(number.doubleValue()) ? Numbers.rounded(number.doubleValue(), 10) : "");
    } else {
      String words = cell.toString();
      generator.writeString(FORMULA.matcher(words).matches() ? "'" + words : words);
    }
  }

  /** A table of text. */
  public static Csv of(List<String> headers, List<List<String>> rows) {
    Csv table = new Csv(headers);
    rows.forEach(table::row);
    return table;
  }

  /** As a file. Excel takes one for UTF-8 only if it is marked, which plain ASCII does not need. */
  public byte[] bytes() {
    String all = text();
    return (all.chars().allMatch(c -> c < 128) ? all : "\ufeff" + all)
        .getBytes(StandardCharsets.UTF_8);
  }

  public String text() {
    return text.toString();
  }
}
