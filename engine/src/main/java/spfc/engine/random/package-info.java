/** Random numbers that are functions of a seed and a counter. */
@NullMarked
package spfc.engine.random;

import org.jspecify.annotations.NullMarked;
