/** Immutable records of a plant under one policy: its components, jobs and system. */
@NullMarked
package dev.fettle.model;

import org.jspecify.annotations.NullMarked;
