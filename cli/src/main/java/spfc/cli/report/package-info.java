/** The self-contained page that shows a run. */
@NullMarked
package spfc.cli.report;

import org.jspecify.annotations.NullMarked;
