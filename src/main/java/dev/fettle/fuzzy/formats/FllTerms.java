package dev.fettle.fuzzy.formats;

import dev.fettle.fuzzy.Shape;
import dev.fettle.fuzzy.fcl.ShapeForm;
import dev.fettle.fuzzy.formats.text.Phrase;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the terms of one variable of a .fll file, such as {@code low Triangle 0 5 10}. */
final class FllTerms {
  private static final Map<String, ShapeForm> FORMS = forms();

  private final ImportedVariable variable;
  private final List<ImportedVariable> inputs;
  private final Set<String> seen = new HashSet<>();

  FllTerms(ImportedVariable variable, List<ImportedVariable> inputs) {
    this.variable = variable;
    this.inputs = inputs;
  }

  /** The forms that fuzzylite also writes in FCL, and those that {@link #term} works out. */
  private static Map<String, ShapeForm> forms() {
    Map<String, ShapeForm> forms = new HashMap<>();
    ShapeForm.ALL.stream().filter(ShapeForm::fuzzylite).forEach(f -> forms.put(f.name(), f));
    forms.put("Cosine", new ShapeForm("Cosine", Shape.COSINE, true, List.of(1, 0)));
    forms.put("Binary", new ShapeForm("Binary", Shape.RAMP, true));
    forms.put("Discrete", new ShapeForm("Discrete", Shape.POINTS, true));
    forms.put("Linear", new ShapeForm("Linear", Shape.SINGLETON, true));
    forms.put("Function", new ShapeForm("Function", Shape.SINGLETON, true));
    return Map.copyOf(forms);
  }

  void add(Phrase line) {
    List<Phrase> words = line.words();
    if (words.size() < 2) {
      throw line.syntax(
          "a term has a name, a shape and values. Write it as in term: low Triangle 0 5 10.");
    }
    Phrase name = words.get(0);
    Phrase shape = words.get(1);
    if (!seen.add(name.text())) {
      throw name.invalid(
          variable.written.quoted()
              + " already has a term "
              + name.quoted()
              + ". Rename or remove one.");
    }
    Phrase rest = line.from(shape.at().column() - line.at().column() + shape.text().length());
    variable.add(name, shape, () -> term(shape, rest));
  }

  private ImportedTerm term(Phrase shape, Phrase rest) {
    ShapeForm form = shape.choice("shape", FORMS);
    if (form.name().equals("Function")) {
      // An input's term is refused whatever its formula says.
      return variable.output ? FllFormula.read(rest, inputs) : ImportedTerm.of(Shape.SINGLETON, 0);
    }
    boolean open = form.name().matches("Triangle|Trapezoid|Binary|Rectangle");
    double[] values =
        rest.words().stream().mapToDouble(w -> open ? w.number() : w.finiteNumber()).toArray();
    if (form.name().equals("Discrete")) {
      return points(shape, values);
    }
    if (form.name().equals("Linear")) {
      if (values.length != inputs.size() && values.length != inputs.size() + 1) {
        throw shape.syntax(
            "Linear takes one factor for each of the "
                + inputs.size()
                + " inputs, then a constant.");
      }
      return ImportedTerm.linear(values, inputs);
    }
    checkCount(form, shape, values);
    return switch (form.name()) {
      case "Binary" -> ImportedTerm.step(values[0], values[1] > values[0]);
      case "Cosine" -> ImportedTerm.of(Shape.COSINE, values[1] / 2, values[0]);
      case "Rectangle" ->
          ImportedTerm.written(
              new ShapeForm("Rectangle", Shape.TRAPEZOID, true, List.of(0, 0, 1, 1)), values);
      default -> ImportedTerm.written(form, values);
    };
  }

  /** One more value than the shape takes is its height. */
  private static void checkCount(ShapeForm form, Phrase shape, double[] values) {
    int wanted = form.shape().arity();
    boolean hasHeight = values.length == wanted + 1 && form.shape() != Shape.SINGLETON;
    if (hasHeight && values[wanted] >= 0 && values[wanted] < 1) {
      throw shape.unsupported(
          "a " + form.name() + " with a height of " + ImportedTerm.number(values[wanted]),
          "Remove the last value, or draw the term as Discrete.");
    }
    if (values.length != wanted && !(hasHeight && values[wanted] == 1)) {
      throw shape.syntax(
          form.name()
              + " takes "
              + wanted
              + (wanted == 1 ? " value" : " values")
              + ", not "
              + values.length
              + ". Write "
              + form.name()
              + " "
              + switch (form.name()) {
                case "Binary" -> "start direction";
                case "Cosine" -> "centre width";
                default -> form.usage();
              }
              + ".");
    }
  }

  private static ImportedTerm points(Phrase shape, double[] values) {
    if (values.length < 2) {
      throw shape.syntax("Discrete takes pairs of a value and its degree, as in Discrete 0 1 5 0.");
    }
    double height = values.length % 2 == 1 ? values[values.length - 1] : 1;
    double[] points = Arrays.copyOf(values, values.length / 2 * 2);
    for (int i = 1; i < points.length; i += 2) {
      points[i] *= height;
    }
    return ImportedTerm.of(Shape.POINTS, points);
  }
}
