/**
 * The formats of rule files. MATLAB's and fuzzylite's are translated to FCL, and each line of the
 * translation keeps its place in the user's file.
 */
@NullMarked
package dev.fettle.fuzzy.formats;

import org.jspecify.annotations.NullMarked;
