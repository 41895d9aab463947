/** Immutable records of a study: components, jobs, policies, the system and the search space. */
@NullMarked
package dev.fettle.model;

import org.jspecify.annotations.NullMarked;
