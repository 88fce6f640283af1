/** The parts of a start field: a mean, noise, nuclei, crystal seeds and polycrystals. */
package spfc.engine.initial;
