package dev.fettle;

import dev.fettle.base.InputException;
import java.util.function.Supplier;

/** A file or a value that Fettle refuses. The message gives the place, the cause and the remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private BadInputException(InputException cause) {
    super(cause.getMessage(), cause);
  }

  /** Does some work, and hands a refusal on as this public type. */
  static <T> T guard(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException refused) {
      throw new BadInputException(refused);
    }
  }
}
