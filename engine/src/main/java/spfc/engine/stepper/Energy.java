package spfc.engine.stepper;

import spfc.engine.spectral.Symbol;

/**
 * What is measured of a level.
 *
 * @param total its energy
 * @param stiffness the mean over the box of the nonlinearity's derivative
 */
record Energy(double total, Symbol stiffness) {}
