/** A study as a whole: its policies with changed values, its search space and its cases. */
@NullMarked
package dev.fettle.model.study;

import org.jspecify.annotations.NullMarked;
