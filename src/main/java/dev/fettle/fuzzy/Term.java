package dev.fettle.fuzzy;

import dev.fettle.base.Location;
import java.util.List;

/** A named fuzzy set of a variable, such as {@code low}. */
public record Term(String name, Shape shape, List<Expression> parameters, Location at) {
  /** Whether its shape is the same whatever the inputs. */
  public boolean isFixed() {
    return parameters.stream().allMatch(p -> p.inputs().findAny().isEmpty());
  }

  /** Its parameters at these inputs. */
  public double[] parametersAt(double[] inputs) {
    return parameters.stream().mapToDouble(p -> p.value(inputs)).toArray();
  }

  /** The parameters of a {@link #isFixed fixed} term. */
  public double[] fixedParameters() {
    return parametersAt(new double[0]);
  }
}
