package dev.fettle.input.key;

import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.NodeWriter;
import dev.fettle.input.tree.Quantity;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * What the value of a key looks like, and how it is read. {@link Forms} has the usual ones.
 *
 * @param <T> what a reader gets
 */
public sealed interface Form<T>
    permits Form.Amount,
        Form.Text,
        Form.Flag,
        Form.Choice,
        Form.ListOf,
        Form.Named,
        Form.Converted,
        Form.Recursive,
        Either,
        Section,
        Variants {
  /** Something that is done in its own way for each form, such as writing its schema. */
  interface Visitor<R> {
    R amount(Amount form);

    R text(Text form);

    R flag(Flag form);

    R choice(Choice<?> form);

    R list(ListOf form);

    R named(Named form);

    R either(Either<?> form);

    R section(Section form);

    R variants(Variants form);
  }

  <R> R accept(Visitor<R> visitor);

  /** Reads a value, and throws if it is wrong. */
  T read(Field field);

  /** Whether a value is meant to have this form. {@link Either} chooses by this. */
  boolean fits(Field field);

  /** Finds the mistakes inside a value. Callers use {@link #check}. */
  default void checkParts(Field field) {
    read(field);
  }

  /** Logs every mistake in a value that the declarations alone can show. */
  default void check(Field field) {
    // A reader's own message about a value is more exact, so it is not joined by a second one.
    if (field.isMapping() || !field.log().hasMistakeAt(field.at())) {
      field.log().check(() -> checkParts(field));
    }
  }

  /** The same form, read by a function that needs nothing but the value. */
  default <U> Form<U> readBy(Function<Field, U> reader) {
    return new Converted<>(this, reader, true);
  }

  /** The same form, for a value that only its reader can check, since it depends on other keys. */
  default Form<Field> checkedByReader() {
    return new Converted<>(this, Function.identity(), false);
  }

  private static boolean isSingle(Field field) {
    return !field.isMapping() && !field.isList();
  }

  /** A number of some kind within a bound. The kind gives the unit. */
  record Amount(Quantity.Kind kind, Bound bound) implements Form<Double> {
    @Override
    public Double read(Field field) {
      return field.quantity(kind, bound);
    }

    @Override
    public boolean fits(Field field) {
      return field.isQuantity(kind);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.amount(this);
    }
  }

  /** A text. {@code words} describe it for the manual. */
  record Text(String words, Use use) implements Form<String> {
    /** What a text is used for. */
    public enum Use {
      /** It names something in the study, or is one of many possible words. */
      NAME,
      /** It is the user's own wording, in which the signs of YAML mean nothing. */
      LITERAL,
      /** It is the path of a file, relative to the study. */
      FILE,
      /** It stands for any value, also a list or a mapping. */
      ANY
    }

    @Override
    public String read(Field field) {
      return use == Use.ANY ? NodeWriter.flow(field.node()) : field.text();
    }

    @Override
    public boolean fits(Field field) {
      return use == Use.ANY || isSingle(field);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.text(this);
    }
  }

  /** True or false. */
  record Flag() implements Form<Boolean> {
    @Override
    public Boolean read(Field field) {
      return field.flag();
    }

    @Override
    public boolean fits(Field field) {
      return isSingle(field);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.flag(this);
    }
  }

  /** One of a few words, each of which stands for the value at its position. */
  record Choice<T>(List<String> words, List<T> values, boolean anyCase) implements Form<T> {
    @Override
    public T read(Field field) {
      int index = anyCase ? words.indexOf(field.text().toLowerCase(Locale.ROOT)) : -1;
      return values.get(index >= 0 ? index : field.indexIn(words, field.key()));
    }

    @Override
    public boolean fits(Field field) {
      for (String word : words) {
        if (field.is(word)) {
          return true;
        }
      }
      return false;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.choice(this);
    }
  }

  /** A list. A single item may be written without brackets. */
  record ListOf(Form<?> item) implements Form<List<Field>> {
    @Override
    public List<Field> read(Field field) {
      return field.items();
    }

    @Override
    public boolean fits(Field field) {
      return field.isList();
    }

    @Override
    public void checkParts(Field field) {
      field.items().forEach(item::check);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.list(this);
    }
  }

  /**
   * Values under names that the user chooses.
   *
   * @param what what a name stands for, such as "component"
   * @param dotted whether a name is itself a path, and so may hold dots
   */
  record Named(String what, Form<?> value, boolean dotted) implements Form<List<Field>> {
    @Override
    public List<Field> read(Field field) {
      return field.entries();
    }

    @Override
    public boolean fits(Field field) {
      return field.isMapping();
    }

    @Override
    public void checkParts(Field field) {
      field.entries().forEach(value::check);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.named(this);
    }
  }

  /** A form with a reader of its own. Visitors see the form inside. */
  record Converted<T>(Form<?> form, Function<Field, T> reader, boolean checked) implements Form<T> {
    @Override
    public T read(Field field) {
      return reader.apply(field);
    }

    @Override
    public boolean fits(Field field) {
      return form.fits(field);
    }

    @Override
    public void checkParts(Field field) {
      if (checked) {
        field.log().check(() -> read(field));
        form.check(field);
      }
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return form.accept(visitor);
    }
  }

  /** A form that is declared later, because it contains the key that has this form. */
  record Recursive(Supplier<Form<?>> form) implements Form<Field> {
    @Override
    public Field read(Field field) {
      return field;
    }

    @Override
    public boolean fits(Field field) {
      return form.get().fits(field);
    }

    @Override
    public void checkParts(Field field) {
      form.get().checkParts(field);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return form.get().accept(visitor);
    }
  }
}
