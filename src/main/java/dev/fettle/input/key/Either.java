package dev.fettle.input.key;

import dev.fettle.input.tree.Field;
import java.util.List;

/** A value that takes one of several forms, such as a time or the word {@code never}. */
public record Either<T>(List<Form<? extends T>> forms) implements Form<T> {
  public static <T> Either<T> of(Form<? extends T> first, Form<? extends T> second) {
    return new Either<>(List.of(first, second));
  }

  /**
   * The first form that fits a value. If none does, this is the form that the user most likely
   * meant, so that its error message is the one shown.
   */
  public Form<? extends T> formOf(Field field) {
    for (Form<? extends T> form : forms) {
      if (form.fits(field)) {
        return form;
      }
    }
    Form<? extends T> likely = null;
    for (Form<? extends T> form : forms) {
      if (field.isMapping()
          && form instanceof Section section
          && (likely == null || section.nearlyFits(field))) {
        likely = form;
      }
    }
    return likely == null ? forms.get(0) : likely;
  }

  @Override
  public T read(Field field) {
    return formOf(field).read(field);
  }

  @Override
  public boolean fits(Field field) {
    return formOf(field).fits(field);
  }

  @Override
  public void checkParts(Field field) {
    formOf(field).checkParts(field);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.either(this);
  }
}
