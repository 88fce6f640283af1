/** Fields in files: NumPy's format, and the raw values that other formats frame. */
@NullMarked
package spfc.engine.format;

import org.jspecify.annotations.NullMarked;
