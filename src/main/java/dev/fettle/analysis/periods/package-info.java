/** Changes the calendar periods of a policy so that their jobs fall due together. */
@NullMarked
package dev.fettle.analysis.periods;

import org.jspecify.annotations.NullMarked;
