/** Kernels in closed form, as plain data for vector code. */
@NullMarked
package spfc.engine.form;

import org.jspecify.annotations.NullMarked;
