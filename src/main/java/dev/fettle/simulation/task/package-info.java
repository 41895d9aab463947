/** The tasks of a policy. Each decides when one planned job falls due. */
@NullMarked
package dev.fettle.simulation.task;

import org.jspecify.annotations.NullMarked;
