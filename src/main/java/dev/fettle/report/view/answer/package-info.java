/** The first screen of a search: what to change, what that saves, and how sure it is. */
@NullMarked
package dev.fettle.report.view.answer;

import org.jspecify.annotations.NullMarked;
