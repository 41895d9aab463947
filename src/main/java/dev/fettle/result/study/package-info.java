/** What each command on a study or on failure records has found. */
@NullMarked
package dev.fettle.result.study;

import org.jspecify.annotations.NullMarked;
