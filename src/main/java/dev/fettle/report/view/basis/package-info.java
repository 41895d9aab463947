/** Shows what a result rests on, so that its report stands alone. */
@NullMarked
package dev.fettle.report.view.basis;

import org.jspecify.annotations.NullMarked;
