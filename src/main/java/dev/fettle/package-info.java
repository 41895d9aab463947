/**
 * Fettle's Java API; start at {@link dev.fettle.Fettle}. Every other package is internal, and may
 * change in any release.
 */
@NullMarked
package dev.fettle;

import org.jspecify.annotations.NullMarked;
