/** The parts of a self-contained HTML page: safe markup, the shell, charts and picture viewers. */
@NullMarked
package spfc.cli.page;

import org.jspecify.annotations.NullMarked;
