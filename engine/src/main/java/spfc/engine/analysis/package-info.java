/** Measures a density field: its structure factor, atoms, order, grains and dislocations. */
package spfc.engine.analysis;
