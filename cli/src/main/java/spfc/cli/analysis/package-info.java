/** Writes what the engine measures in a field: on request, and on a schedule during a run. */
@NullMarked
package spfc.cli.analysis;

import org.jspecify.annotations.NullMarked;
