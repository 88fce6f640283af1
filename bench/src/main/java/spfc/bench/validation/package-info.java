/** Regenerates the figures and tables of docs/validation.md. */
@NullMarked
package spfc.bench.validation;

import org.jspecify.annotations.NullMarked;
