package dev.fettle.fuzzy.formats;

import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.fcl.ShapeForm;
import dev.fettle.fuzzy.formats.text.Phrase;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the membership functions of a .fis file. */
final class FisTerms {
  private static final Pattern TERM =
      Pattern.compile("(.*?): *+['\"]?([\\w.]++)['\"]? *+, *+([^'\"]*+)");
  private static final Pattern ELEMENT = Pattern.compile("[^\\s,]+");
  private static final String LINEAR = "linear";
  private static final Map<String, ShapeForm> FORMS =
      Stream.of(
              form("trimf", Shape.TRIANGLE, 0, 1, 2),
              form("trapmf", Shape.TRAPEZOID, 0, 1, 2, 3),
              form("gaussmf", Shape.GAUSS, 1, 0),
              form("gauss2mf", Shape.GAUSS2, 1, 0, 3, 2),
              form("gbellmf", Shape.BELL, 0, 1, 2),
              form("sigmf", Shape.SIGMOID, 0, 1),
              form("dsigmf", Shape.SIGMOID_DIFFERENCE, 0, 1, 2, 3),
              form("psigmf", Shape.SIGMOID_PRODUCT, 0, 1, 2, 3),
              form("smf", Shape.S_SHAPE, 0, 1),
              form("zmf", Shape.Z_SHAPE, 0, 1),
              form("pimf", Shape.PI_SHAPE, 0, 1, 2, 3),
              form("linsmf", Shape.RAMP, 0, 1),
              form("linzmf", Shape.RAMP, 1, 0),
              form("constant", Shape.SINGLETON, 0),
              form(LINEAR, Shape.SINGLETON, 0),
              // Only fuzzylite writes these two.
              form("rampmf", Shape.RAMP, 0, 1),
              form("rectmf", Shape.RECTANGLE, 0, 1))
          .collect(Collectors.toUnmodifiableMap(ShapeForm::name, form -> form));

  private FisTerms() {}

  private static ShapeForm form(String name, Shape shape, Integer... order) {
    return new ShapeForm(name, shape, false, List.of(order));
  }

  /** A value without its quotes, if it has any. */
  static Phrase unquoted(Phrase value) {
    return value.text().matches("'.*'|\".*\"") ? value.part(1, value.text().length() - 1) : value;
  }

  /** The elements of a vector such as {@code [0 5 10]} or {@code [0, 5, 10]}. */
  static List<Phrase> elements(Phrase vector) {
    if (vector.text().startsWith("[") != vector.text().endsWith("]")) {
      throw vector.syntax("a bracket is missing. Write the numbers as [0 5 10], on one line.");
    }
    Phrase inner =
        vector.text().startsWith("[") ? vector.part(1, vector.text().length() - 1) : vector;
    // Where spaces set the numbers apart, as in [0 17,500], a comma between digits is a mistake.
    boolean spaced = inner.text().matches(".*\\d +[-+.\\d].*");
    return spaced && inner.text().matches(".*\\d,\\d.*") ? inner.words() : inner.all(ELEMENT);
  }

  /** Adds a term that is written as {@code 'low':'trimf',[0 5 10]}. */
  static void add(Phrase line, ImportedVariable variable, List<ImportedVariable> inputs) {
    Matcher parts = TERM.matcher(line.text());
    if (parts.matches()) {
      Phrase shape = line.group(parts, 2);
      variable.add(
          unquoted(line.group(parts, 1)), shape, () -> term(shape, line.group(parts, 3), inputs));
    } else {
      variable.add(
          new Phrase("term" + (variable.terms.size() + 1), line.at()),
          line,
          () -> {
            throw line.syntax("this term cannot be read. Write it as MF1='low':'trimf',[0 5 10].");
          });
    }
  }

  private static ImportedTerm term(Phrase shape, Phrase vector, List<ImportedVariable> inputs) {
    ShapeForm form = shape.choice("membership function", FORMS);
    boolean linear = form.name().equals(LINEAR);
    int wanted = linear ? inputs.size() + 1 : form.shape().arity();
    boolean open = form.shape() == Shape.TRIANGLE || form.shape() == Shape.TRAPEZOID;
    double[] written =
        elements(vector).stream()
            .mapToDouble(element -> open ? element.number() : element.finiteNumber())
            .toArray();
    // Older versions of MATLAB pad the parameters with zeros.
    if (written.length < wanted || Arrays.stream(written).skip(wanted).anyMatch(v -> v != 0)) {
      throw vector.syntax(
          form.name()
              + " takes "
              + wanted
              + (wanted == 1 ? " value" : " values")
              + ", not "
              + written.length
              + ". Write "
              + (linear
                  ? "a factor for each input, and then a constant."
                  : "[" + form.usage() + "]."));
    }
    if (linear) {
      return ImportedTerm.linear(Arrays.copyOf(written, wanted), inputs);
    }
    if (form.name().startsWith("lin") && written[0] >= written[1]) {
      if (written[0] > written[1]) {
        throw vector.invalid("the values of " + form.name() + " must run from left to right.");
      }
      return ImportedTerm.step(written[0], form.name().equals("linsmf"));
    }
    return ImportedTerm.written(form, written);
  }
}
