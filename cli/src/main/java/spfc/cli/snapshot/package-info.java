/** The fields that a run saves at its output times: their names, writing and conversion. */
@NullMarked
package spfc.cli.snapshot;

import org.jspecify.annotations.NullMarked;
