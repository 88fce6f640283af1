/** The subcommands: each reads its arguments and hands the work to a package below. */
@NullMarked
package spfc.cli.command;

import org.jspecify.annotations.NullMarked;
