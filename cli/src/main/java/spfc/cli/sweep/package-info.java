/** Studies of many runs: their cases, their share of a machine, and their comparison. */
@NullMarked
package spfc.cli.sweep;

import org.jspecify.annotations.NullMarked;
