package dev.fettle.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Commands by name. A command's classes are loaded only when its type is asked for, so running one
 * command does not pay for the others.
 */
public final class CommandCatalog {
  /** A command's name, and the way to get its type. */
  public record Entry(String name, Supplier<CommandType<?>> type) {}

  private final List<Entry> entries;

  public CommandCatalog(Entry... entries) {
    this.entries = List.of(entries);
  }

  /** The entries, in the order in which the help lists them. */
  public List<Entry> entries() {
    return entries;
  }

  public Optional<CommandType<?>> find(String name) {
    return entries.stream()
        .filter(entry -> entry.name().equals(name))
        .findFirst()
        .map(entry -> entry.type().get());
  }

  /**
   * The names of the commands that pass a test. This loads every command, so it is for messages.
   */
  public List<String> names(Predicate<CommandType<?>> test) {
    return entries.stream()
        .filter(entry -> test.test(entry.type().get()))
        .map(Entry::name)
        .toList();
  }
}
