package dev.fettle.input.key;

import dev.fettle.input.tree.Quantity;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One form that the declarations allow for the value at a path.
 *
 * @param kind null if it is not a number
 * @param words the help of its key, and then the bounds of a number
 */
public record DeclaredValue(Quantity.@Nullable Kind kind, String words) {
  /** All that may stand at a path under a section. It is empty if the path leads nowhere. */
  public static List<DeclaredValue> at(Section root, String path) {
    return root.accept(new Walk(List.of(path.split("\\.", -1)), "")).toList();
  }

  /** Follows the rest of a path into a form. */
  private record Walk(List<String> rest, String help)
      implements Form.Visitor<Stream<DeclaredValue>> {
    private Stream<DeclaredValue> here() {
      return rest.isEmpty() ? Stream.of(new DeclaredValue(null, help)) : Stream.empty();
    }

    private Stream<DeclaredValue> into(Form<?> form, int parts, String innerHelp) {
      return form.accept(new Walk(rest.subList(parts, rest.size()), innerHelp));
    }

    @Override
    public Stream<DeclaredValue> amount(Form.Amount form) {
      return here().map(any -> new DeclaredValue(form.kind(), help + " " + form.bound().words()));
    }

    @Override
    public Stream<DeclaredValue> text(Form.Text form) {
      return here();
    }

    @Override
    public Stream<DeclaredValue> flag(Form.Flag form) {
      return here();
    }

    @Override
    public Stream<DeclaredValue> choice(Form.Choice<?> form) {
      return here();
    }

    @Override
    public Stream<DeclaredValue> list(Form.ListOf form) {
      return !rest.isEmpty() && rest.get(0).matches("\\d+") ? into(form.item(), 1, help) : here();
    }

    @Override
    public Stream<DeclaredValue> named(Form.Named form) {
      return rest.isEmpty()
          ? here()
          : IntStream.rangeClosed(1, form.dotted() ? rest.size() : 1)
              .boxed()
              .flatMap(parts -> into(form.value(), parts, help));
    }

    @Override
    public Stream<DeclaredValue> either(Either<?> form) {
      return form.forms().stream().flatMap(each -> each.accept(this));
    }

    @Override
    public Stream<DeclaredValue> section(Section form) {
      return rest.isEmpty()
          ? here()
          : form.key(rest.get(0))
              .map(key -> into(key.form(), 1, key.help()))
              .orElseGet(() -> form.others().stream().flatMap(this::named));
    }

    @Override
    public Stream<DeclaredValue> variants(Variants form) {
      return Stream.concat(Stream.of(form.common()), form.own().values().stream())
          .flatMap(this::section);
    }
  }
}
