package dev.fettle.simulation.time;

/** The components that the present event has changed, and whose next events must be found again. */
public final class ChangedComponents {
  private final int[] stack;
  private int size;

  public ChangedComponents(int components) {
    stack = new int[components];
  }

  /** Notes a component that is not yet among them. */
  public void add(int component) {
    stack[size++] = component;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Takes one out, and gives its index. */
  public int remove() {
    return stack[--size];
  }

  public void clear() {
    size = 0;
  }
}
