/** What one policy comes to: its figures with their errors, breakdowns and differences. */
@NullMarked
package dev.fettle.result.figures;

import org.jspecify.annotations.NullMarked;
