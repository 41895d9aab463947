package dev.fettle.fuzzy.fcl;

import dev.fettle.base.InputException;
import dev.fettle.base.Location;
import dev.fettle.base.Problem;
import dev.fettle.base.Spelling;
import dev.fettle.fuzzy.FunctionBlock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an FCL text holds.
 *
 * @param text the FCL. For a file of another format, this is its translation.
 * @param blocks its function blocks; none if it has an error
 * @param problems every error and warning, in the order of the text
 */
public record FclFile(
    String name, String text, List<FunctionBlock> blocks, List<Problem> problems) {
  /** A text that has these words near its start is evaluated as fuzzylite would. */
  public static final String FUZZYLITE_MARK = "generated with fuzzylite";

  /** Reads FCL. Mistakes in the text become problems, never exceptions. */
  public static FclFile parse(String name, String text) {
    return parse(name, text, List.of());
  }

  /**
   * Reads FCL that was translated from another format.
   *
   * @param origins for each line of the text, the place in the user's file that it came from. Every
   *     problem, term and rule gets that place.
   */
  public static FclFile parse(String name, String text, List<Location> origins) {
    Findings findings = new Findings(name, text, origins);
    List<FunctionBlock> blocks = new ArrayList<>();
    for (BlockDraft draft : FileAssembler.assemble(StatementReader.read(findings), findings)) {
      blocks.add(BlockResolver.resolve(draft, findings));
    }
    return new FclFile(
        name, text, findings.hasErrors() ? List.of() : List.copyOf(blocks), findings.sorted());
  }

  /** Returns this file, or throws an {@link InputException} with its errors if it has any. */
  public FclFile checked() {
    List<Problem> errors = problems.stream().filter(Problem::isError).toList();
    if (!errors.isEmpty()) {
      throw new InputException(errors);
    }
    return this;
  }

  /**
   * Returns the block with the wanted name. If no name is given, the file must have only one block.
   *
   * @param howToName what the user writes at {@code at} to choose a block, for the error message
   */
  public FunctionBlock block(@Nullable String wanted, Location at, String howToName) {
    List<String> names = checked().blocks.stream().map(FunctionBlock::name).toList();
    if (wanted == null && blocks.size() > 1) {
      throw new InputException(
          at,
          name
              + " has several function blocks: "
              + String.join(", ", names)
              + ". Choose one with "
              + howToName
              + ".");
    }
    if (wanted != null && !names.contains(wanted)) {
      throw new InputException(at, Spelling.unknown("function block", wanted, names));
    }
    return blocks.get(wanted == null ? 0 : names.indexOf(wanted));
  }
}
