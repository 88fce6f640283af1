package spfc.engine.stepper;

import spfc.engine.model.Symbol;

/**
 * What is measured of a level.
 *
 * @param total its energy
 * @param stiffness the mean over the box of G's derivative
 */
record Energy(double total, Symbol stiffness) {}
