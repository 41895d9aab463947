/** The commands that run on a study, from evaluating its policies to searching for better ones. */
@NullMarked
package dev.fettle.command.study;

import org.jspecify.annotations.NullMarked;
