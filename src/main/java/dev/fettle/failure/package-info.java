/** The kinds of failure model. A model says how a failure mode comes about, and never changes. */
@NullMarked
package dev.fettle.failure;

import org.jspecify.annotations.NullMarked;
