package dev.fettle.input.key;

import dev.fettle.base.Units;
import dev.fettle.input.tree.Bound;
import dev.fettle.input.tree.Field;
import dev.fettle.input.tree.Quantity.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The usual forms of a key's value. */
public final class Forms {
  public static final Form<Double> MONEY = new Form.Amount(Kind.MONEY, Bound.NOT_NEGATIVE);
  public static final Form<Double> SHARE = number(Bound.SHARE);
  public static final Form<Boolean> FLAG = new Form.Flag();
  public static final Form<Double> NEVER = word("never", Units.NEVER);
  public static final Form<String> TEXT = new Form.Text("a text", Form.Text.Use.LITERAL);
  public static final Form<String> FILE = new Form.Text("the path of a file", Form.Text.Use.FILE);
  public static final Form<String> ANY = new Form.Text("any value", Form.Text.Use.ANY);

  private Forms() {}

  public static Form<Double> number(Bound bound) {
    return new Form.Amount(Kind.NUMBER, bound);
  }

  /** A time, which is read in hours. */
  public static Form<Double> time(Bound bound) {
    return new Form.Amount(Kind.TIME, bound);
  }

  /** A time, or infinity for {@code never}. */
  public static Form<Double> timeOrNever(Bound bound) {
    return Either.of(time(bound), NEVER);
  }

  /** A rate, which is read per hour. */
  public static Form<Double> rate(Bound bound) {
    return new Form.Amount(Kind.RATE, bound);
  }

  public static Form<Integer> whole(int least, int most) {
    Form<Double> number = new Form.Amount(Kind.WHOLE, Bound.between(least, most));
    return number.readBy(field -> number.read(field).intValue());
  }

  /** A name, which {@code words} describe, as in "the name of an action". */
  public static Form<String> name(String words) {
    return new Form.Text(words, Form.Text.Use.NAME);
  }

  /** A word in any letter case that stands for a value. It is meant as a part of {@link Either}. */
  public static <T> Form<T> word(String word, T value) {
    return new Form.Choice<>(List.of(word), List.of(value), true);
  }

  public static Form<String> words(String... words) {
    return new Form.Choice<>(List.of(words), List.of(words), false);
  }

  /** The constants of an enum, written in lower case. */
  public static <E extends Enum<E>> Form<E> choice(E[] values) {
    List<String> words = new ArrayList<>();
    for (E value : values) {
      words.add(value.name().toLowerCase(Locale.ROOT));
    }
    return new Form.Choice<>(List.copyOf(words), List.of(values), false);
  }

  public static Form<List<Field>> list(Form<?> item) {
    return new Form.ListOf(item);
  }

  /** Values under names of the user's choice. {@code what} is the thing that they name. */
  public static Form<List<Field>> named(String what, Form<?> value) {
    return new Form.Named(what, value, false);
  }

  /** Values under names that may hold dots, such as study paths. */
  public static Form<List<Field>> dotted(String what, Form<?> value) {
    return new Form.Named(what, value, true);
  }
}
