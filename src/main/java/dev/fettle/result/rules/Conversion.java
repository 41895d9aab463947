package dev.fettle.result.rules;

import dev.fettle.result.CommandResult;
import org.jspecify.annotations.Nullable;

/**
 * A rule file of another format, as FCL.
 *
 * @param rules how many rules it has
 * @param file the file that was written, or null if none was asked for
 */
public record Conversion(String fcl, int rules, @Nullable String file) implements CommandResult {}
