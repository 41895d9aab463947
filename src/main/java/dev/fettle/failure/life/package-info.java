/** Life laws, whose hazard depends on the age alone. */
@NullMarked
package dev.fettle.failure.life;

import org.jspecify.annotations.NullMarked;
