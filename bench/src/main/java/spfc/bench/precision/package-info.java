/** Single precision against double: its speed, and how far it strays. */
@NullMarked
package spfc.bench.precision;

import org.jspecify.annotations.NullMarked;
