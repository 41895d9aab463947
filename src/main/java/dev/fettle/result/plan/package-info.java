/** What a planner needs to put a policy into practice. */
@NullMarked
package dev.fettle.result.plan;

import org.jspecify.annotations.NullMarked;
