/** The run directory: its layout, its records, its writer's lock and its live catalogue. */
@NullMarked
package spfc.cli.directory;

import org.jspecify.annotations.NullMarked;
