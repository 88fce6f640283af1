package spfc.engine.model;

/**
 * The uniform part of what acts on a model at one time: its ramps, and the means of its patterns.
 *
 * @param cooling what is added to ε
 * @param chemicalPotential μ₀
 * @param potential the mean of V
 * @param mostCooling the most that is added to ε, anywhere and at any time of the stage
 */
public record Conditions(
    double cooling, double chemicalPotential, double potential, double mostCooling) {}
