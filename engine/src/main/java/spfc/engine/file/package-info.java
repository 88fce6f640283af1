/** Files that are written whole or not at all, and by several threads at once. */
@NullMarked
package spfc.engine.file;

import org.jspecify.annotations.NullMarked;
