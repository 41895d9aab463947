package dev.fettle.command;

import dev.fettle.base.Monitor;
import dev.fettle.input.file.FileSource;

/** What a command gets from the program that runs it. */
public interface CommandContext {
  /** Where the command reads its files. */
  FileSource source();

  /** Receives the command's progress, and can stop the work. */
  default Monitor monitor() {
    return Monitor.NONE;
  }

  /** From now on, Ctrl-C waits for the command to end, so that its work is not lost. */
  default void finishBeforeExit() {}

  /** Sets the message that says what is kept, and how to go on, if Ctrl-C ends the program. */
  default void setInterruptionMessage(String message) {}

  /** A context in which nobody watches the run or interrupts it. */
  static CommandContext reading(FileSource source) {
    return () -> source;
  }
}
