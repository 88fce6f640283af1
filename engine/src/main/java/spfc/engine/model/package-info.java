/** Each model in one place: its energy, its flow and its crystal. */
@NullMarked
package spfc.engine.model;

import org.jspecify.annotations.NullMarked;
