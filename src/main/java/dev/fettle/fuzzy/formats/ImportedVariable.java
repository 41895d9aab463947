package dev.fettle.fuzzy.formats;

import dev.fettle.fuzzy.Operator;
import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.formats.text.Names;
import dev.fettle.fuzzy.formats.text.Phrase;
import dev.fettle.fuzzy.formats.text.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input or an output of another format, as its reader fills it in. */
final class ImportedVariable {
  /** A term, with its name as written and its name in FCL. */
  record Entry(Phrase written, String name, ImportedTerm term) {}

  final Phrase written;
  final String name;
  final boolean output;
  final List<Entry> terms = new ArrayList<>();
  String description = "";
  double low = Double.NEGATIVE_INFINITY;
  double high = Double.POSITIVE_INFINITY;

  /** The setting that keeps its value within its range, if that is switched on. */
  @Nullable Phrase lock;

  /** An output's METHOD, in FCL. It is empty if the file's own could not be read. */
  String method = "";

  Operator accumulation = Operator.SUM;
  double fallback = Double.NaN;

  private final Source source;
  private final Names termNames;

  ImportedVariable(Source source, Phrase written, String name, boolean output) {
    this.source = source;
    this.written = written;
    this.name = name;
    this.output = output;
    termNames = new Names(source);
  }

  boolean hasRange() {
    return Double.isFinite(high - low);
  }

  boolean isSugeno() {
    return method.startsWith("COGS");
  }

  void setRange(Phrase whole, List<Phrase> ends) {
    if (ends.size() != 2) {
      throw whole.syntax("a range has two numbers, the lower end and the upper end.");
    }
    double from = ends.get(0).numberOrNone();
    double to = ends.get(1).numberOrNone();
    if (from > to) {
      throw whole.invalid("this range runs downwards. Put the lower end first.");
    }
    low = Double.isNaN(from) ? low : from;
    high = Double.isNaN(to) ? high : to;
  }

  void setFallback(Phrase value) {
    fallback = value.is("nan") ? Double.NaN : value.finiteNumber();
  }

  void setEnabled(Phrase value) {
    if (!value.flag()) {
      throw value.unsupported(
          "a variable that is not enabled", "Enable " + written.quoted() + ", or remove it.");
    }
  }

  void setLockRange(Phrase value) {
    lock = value.flag() ? value : null;
  }

  void setLockPrevious(Phrase value) {
    if (value.flag()) {
      source.warn(
          "translated",
          value,
          "Fettle keeps nothing from the previous evaluation, so "
              + written.quoted()
              + " takes its default when no rule fires. Switch this off, and check the default.");
    }
  }

  /**
   * Adds a term, once the range and the method are known. A term with a mistake is reported and
   * still takes its place, so that the rules which name it are not reported too.
   */
  void add(Phrase termName, Phrase shapeName, Supplier<ImportedTerm> reader) {
    String given = termNames.give(termName, "term" + (terms.size() + 1));
    terms.add(new Entry(termName, given, ImportedTerm.of(Shape.POINTS, 0, 0)));
    source.attempt(
        () -> {
          ImportedTerm term = reader.get().checked(termName, low, high);
          checkKind(shapeName, term.shape() == Shape.SINGLETON);
          terms.set(terms.size() - 1, new Entry(termName, given, term));
        });
  }

  private void checkKind(Phrase shape, boolean single) {
    if (single && !output) {
      throw shape.unsupported(
          "the shape " + shape.quoted() + " for an input", "Draw the term with another shape.");
    }
    if (output && !method.isEmpty() && single != isSugeno()) {
      throw single
          ? shape.invalid(
              shape.quoted()
                  + " gives a single value, but the output is defuzzified by its area. Use a"
                  + " weighted average, or a shape that has an area.")
          : shape.unsupported(
              "a weighted average or sum of the shape " + shape.quoted() + " (Tsukamoto's method)",
              "Make the term constant or linear, or defuzzify by the centroid.");
    }
  }
}
