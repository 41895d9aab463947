/** How a part degrades and fails: life laws, physical models, stages and the fuzzy mode. */
@NullMarked
package dev.fettle.hazard;

import org.jspecify.annotations.NullMarked;
