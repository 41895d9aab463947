/**
 * Carries out each command, from files to a finished result. The public API is a thin face on this.
 */
@NullMarked
package dev.fettle.command;

import org.jspecify.annotations.NullMarked;
