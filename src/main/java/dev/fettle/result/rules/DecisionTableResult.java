package dev.fettle.result.rules;

import dev.fettle.result.CommandResult;
import java.util.List;

/** A block's rules as a decision table, and what was done with it. */
public record DecisionTableResult(List<String> headers, List<List<String>> rows, String done)
    implements CommandResult {}
