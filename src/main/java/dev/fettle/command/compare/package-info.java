/** The command that reads stored results and sets them side by side. */
@NullMarked
package dev.fettle.command.compare;

import org.jspecify.annotations.NullMarked;
