package dev.fettle.input.key;

import dev.fettle.input.tree.Quantity;
import java.util.HashSet;
import java.util.Set;

/** The names of the keys, anywhere under a section, that need special treatment in a path. */
public final class KeyIndex {
  private final Set<Section> seen = new HashSet<>();
  private final Set<String> whole = new HashSet<>();
  private final Set<String> files = new HashSet<>();
  private final Set<String> literal = new HashSet<>();
  private final Set<String> dotted = new HashSet<>();

  public KeyIndex(Section root) {
    root.accept(new Collector("", false));
  }

  /** Whether any section has a key of this name. */
  public boolean isKey(String name) {
    return seen.stream().anyMatch(section -> section.names().contains(name));
  }

  public boolean takesWholeNumbers(String key) {
    return whole.contains(key);
  }

  /** Whether a key names a file, or a list of files. */
  public boolean namesFiles(String key) {
    return files.contains(key);
  }

  /** Whether a key takes one text, in which the signs of YAML mean nothing. */
  public boolean takesLiteralText(String key) {
    return literal.contains(key);
  }

  /** Whether the names under a key may hold dots. */
  public boolean takesDottedNames(String key) {
    return dotted.contains(key);
  }

  /** Visits the form of one key. Each method returns whether the key's name was new to a list. */
  private final class Collector implements Form.Visitor<Boolean> {
    private final String key;
    private final boolean listed;

    Collector(String key, boolean listed) {
      this.key = key;
      this.listed = listed;
    }

    @Override
    public Boolean amount(Form.Amount form) {
      return form.kind() == Quantity.Kind.WHOLE && whole.add(key);
    }

    @Override
    public Boolean text(Form.Text form) {
      boolean file = form.use() == Form.Text.Use.FILE;
      if (!listed && (file || form.use() == Form.Text.Use.LITERAL)) {
        literal.add(key);
      }
      return file && files.add(key);
    }

    @Override
    public Boolean flag(Form.Flag form) {
      return false;
    }

    @Override
    public Boolean choice(Form.Choice<?> form) {
      return false;
    }

    @Override
    public Boolean list(Form.ListOf form) {
      return form.item().accept(new Collector(key, true));
    }

    @Override
    public Boolean named(Form.Named form) {
      form.value().accept(new Collector("", false));
      return form.dotted() && !key.isEmpty() && dotted.add(key);
    }

    @Override
    public Boolean either(Either<?> form) {
      boolean added = false;
      for (Form<?> each : form.forms()) {
        added |= each.accept(this);
      }
      return added;
    }

    @Override
    public Boolean section(Section form) {
      if (seen.add(form)) {
        for (Key<?> inner : form.keys()) {
          inner.form().accept(new Collector(inner.name(), false));
        }
        form.others().ifPresent(this::named);
      }
      return false;
    }

    @Override
    public Boolean variants(Variants form) {
      for (Section each : form.own().values()) {
        section(each);
      }
      return section(form.common());
    }
  }
}
