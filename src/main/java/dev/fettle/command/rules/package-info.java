/** The commands with which an expert checks, tries, explains, draws and tabulates rules. */
@NullMarked
package dev.fettle.command.rules;

import org.jspecify.annotations.NullMarked;
