/** Shows a policy's tasks, and writes them for maintenance systems and calendars. */
@NullMarked
package dev.fettle.report.plan;

import org.jspecify.annotations.NullMarked;
