/** What each command on a rule file has found. */
@NullMarked
package dev.fettle.result.rules;

import org.jspecify.annotations.NullMarked;
