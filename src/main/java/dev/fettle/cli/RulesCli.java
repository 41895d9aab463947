package dev.fettle.cli;

import picocli.CommandLine.Command;

/** The group of the commands whose names begin with "rules". */
@Command(
    name = "rules",
    description = "Check, try, explain, draw, tabulate and convert fuzzy rules.",
    footer = "%nExample: fettle rules check policies/feed-pump-seals.yaml")
final class RulesCli {}
