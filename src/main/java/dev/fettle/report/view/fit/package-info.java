/** Shows what was fitted to a plant's records. */
@NullMarked
package dev.fettle.report.view.fit;

import org.jspecify.annotations.NullMarked;
