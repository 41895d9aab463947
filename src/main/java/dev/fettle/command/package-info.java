/**
 * What all commands share. A command is a {@link dev.fettle.command.FettleCommand} that declares
 * its flags and does its work. Its {@link dev.fettle.command.CommandType} tells the command line,
 * the reports, {@code compare} and the workbench how to treat it. The commands themselves are in
 * the packages below this one.
 */
@NullMarked
package dev.fettle.command;

import org.jspecify.annotations.NullMarked;
