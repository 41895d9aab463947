package dev.fettle.cli;

import dev.fettle.catalog.Commands;
import dev.fettle.command.CommandCatalog;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine;

/**
 * Adds the commands to the command line. Reading a command's annotations takes time, so if the
 * arguments name a command, only that one is added.
 */
final class CommandTree {
  private CommandTree() {}

  static void addTo(CommandLine root, String... args) {
    Map<String, Supplier<CommandLine>> commands = new LinkedHashMap<>();
    commands.put("init", () -> new CommandLine(new InitCli()));
    Map<String, Map<String, Supplier<CommandLine>>> groups = new LinkedHashMap<>();
    for (CommandCatalog.Entry entry : Commands.ALL.entries()) {
      String[] words = entry.name().split(" ", 2);
      Supplier<CommandLine> command =
          () -> CommandRunner.commandLine(entry.type().get().factory().get());
      if (words.length == 1) {
        commands.put(words[0], command);
      } else {
        commands.putIfAbsent(words[0], () -> group(words[0]));
        groups.computeIfAbsent(words[0], name -> new LinkedHashMap<>()).put(words[1], command);
      }
    }
    commands.put("results", () -> new CommandLine(new ResultsCli()));
    commands.put("workbench", () -> new CommandLine(new WorkbenchCli()));
    commands.put("completion", () -> new CommandLine(new CompletionCli()));
    add(root, commands, args.length > 0 ? args[0] : "");
    groups.forEach(
        (name, members) -> {
          CommandLine group = root.getSubcommands().get(name);
          if (group != null) {
            add(group, members, args.length > 1 ? args[1] : "");
          }
        });
  }

  private static CommandLine group(String name) {
    if (!name.equals("rules")) {
      throw new IllegalArgumentException("the group of commands " + name + " has no help");
    }
    return new CommandLine(new RulesCli());
  }

  private static void add(
      CommandLine parent, Map<String, Supplier<CommandLine>> commands, String wanted) {
    commands.forEach(
        (name, command) -> {
          if (name.equals(wanted) || !commands.containsKey(wanted)) {
            parent.addSubcommand(name, command.get());
          }
        });
  }
}
