package spfc.bench.step;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import spfc.bench.MarkdownTable;
import spfc.bench.Shapes;
import spfc.bench.step.Stepping.Physics;
import spfc.cli.support.Names;
import spfc.engine.Simulation;
import spfc.engine.field.Component;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Crystal;
import spfc.engine.initial.Lattice;
import spfc.engine.initial.Polycrystal;
import spfc.engine.problem.Drive;
import spfc.engine.problem.Flow;
import spfc.engine.problem.Parameter;
import spfc.engine.problem.Precision;
import spfc.engine.problem.Problem;
import spfc.engine.problem.SpacePattern;
import spfc.engine.problem.Stage;
import spfc.engine.stepper.Arithmetic;
import spfc.engine.stepper.Course;
import spfc.engine.stepper.Evolution;

/**
 * Times the steps of a polycrystal under each kind of drive against those of the same polycrystal
 * left alone, on one thread, in short turns that alternate.
 */
@Command(name = "bench/run drives", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class DriveCosts implements Callable<Integer> {
  private static final int WARM_TURNS = 10;

  /** The points times steps of one turn. */
  private static final long WORK = 1_000_000;

  /** Nothing runs as far as the end of this many steps. */
  private static final double STEPS = 1e7;

  @Parameters(paramLabel = "SHAPE")
  private List<String> shapes = List.of("243x243", "81x81x81");

  @Option(names = "--models", split = ",")
  private List<Physics> models =
      List.of(Physics.SPFC, Physics.PFC, Physics.TWO_MODES, Physics.XPFC);

  @Option(names = "--turns")
  private int turns = 21;

  private DriveCosts() {}

  /** Starts the tool. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new DriveCosts())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  /** What is timed. The first is the measure of the others. */
  private enum Kind {
    REST,
    STRAIN,
    HELD_STRESS,
    RAMP,
    POTENTIAL,
    MOVING_POTENTIAL,
    INERTIA,
    UNDERCOOLING,
    MOVING_UNDERCOOLING;

    Problem problem(Physics model, Grid grid, boolean whole) {
      Problem.Builder builder =
          whole ? model.problem(grid) : model.problem(grid).tolerance(Stepping.SINGLE_EVALUATION);
      double dt = whole ? 0.1 : 1e-7;
      // A rate of 1e-5, in every step that is taken.
      double strain = 1e-5 * STEPS * dt;
      Drive pull = Drive.NONE.withStrain(Component.XX, strain).withStrain(Component.XY, strain);
      Drive drive =
          switch (this) {
            case STRAIN -> pull;
            case HELD_STRESS -> pull.withStress(Component.YY, 0);
            case RAMP ->
                model == Physics.XPFC ? Drive.NONE : Drive.NONE.withRamp(Parameter.EPSILON, 0.4);
            default -> Drive.NONE;
          };
      SpacePattern pattern =
          SpacePattern.of("waves", (x, _, _) -> 0.01 * Math.cos(2 * Math.PI * x / grid.length(0)));
      SpacePattern moving =
          new SpacePattern(pattern.source(), Collections.nCopies(grid.dimension(), 0.01));
      builder.flow(
          switch (this) {
            case POTENTIAL -> Flow.conserved().withPotential(pattern);
            case MOVING_POTENTIAL -> Flow.conserved().withPotential(moving);
            case INERTIA -> Flow.conserved().withInertia(0.1, 1);
            case UNDERCOOLING -> Flow.conserved().withUndercooling(pattern);
            case MOVING_UNDERCOOLING -> Flow.conserved().withUndercooling(moving);
            default -> Flow.conserved();
          });
      return builder.stage(Stage.fixed(STEPS * dt, dt), drive).build();
    }
  }

  @Override
  public Integer call() throws IOException {
    var headings = new ArrayList<>(List.of("grid", "model", "evaluations a step"));
    Stream.of(Kind.values())
        .skip(1)
        .map(kind -> Names.of(kind).replace('-', ' '))
        .forEach(headings::add);
    var table = MarkdownTable.printed(headings.toArray(String[]::new));
    for (String shape : shapes) {
      for (Physics model : models) {
        try (Field field = polycrystal(model, Shapes.grid(shape))) {
          for (boolean whole : new boolean[] {false, true}) {
            var row = new ArrayList<Object>(List.of(shape, Names.of(model)));
            row.addAll(compare(model, field, whole));
            table.row(row.toArray());
          }
        }
      }
    }
    return 0;
  }

  private static Field polycrystal(Physics model, Grid grid) throws IOException {
    Problem problem = model.problem(grid).tolerance(1e-3).stage(Stage.fixed(10, 1)).build();
    Lattice lattice = Lattice.of(problem.freeEnergy(), grid.dimension(), 0);
    var field = Field.zeros(grid);
    new Polycrystal(Crystal.of(lattice, problem.freeEnergy(), 0), 4, Double.POSITIVE_INFINITY, 1)
        .addTo(field);
    try (var annealing = Simulation.start(problem, field, 1)) {
      annealing.run();
      annealing.copyField(field);
    }
    return field;
  }

  /**
   * The evaluations of a step at rest, and then each drive's time over that step's.
   *
   * @param whole whether steps are solved as in a run, or end at their first evaluation
   */
  private List<Double> compare(Physics model, Field field, boolean whole) {
    var runs = new ArrayList<Evolution>();
    for (Kind kind : Kind.values()) {
      Problem problem = kind.problem(model, field.grid(), whole);
      runs.add(Arithmetic.of(Precision.DOUBLE).start(problem, Course.IN_TIME, field, 1));
    }
    long steps = Math.ceilDiv(whole ? WORK / 4 : WORK, field.grid().size());
    var ratios = new double[runs.size()][turns];
    for (int turn = -WARM_TURNS; turn < turns; turn++) {
      double[] seconds = runs.stream().mapToDouble(run -> time(run, steps)).toArray();
      for (int index = 0; index < seconds.length && turn >= 0; index++) {
        ratios[index][turn] = seconds[index] / seconds[0];
      }
    }
    Evolution.Clock clock = runs.getFirst().clock();
    runs.forEach(Evolution::close);
    var row = new ArrayList<>(List.of((double) clock.evaluations() / clock.steps()));
    Stream.of(ratios)
        .skip(1)
        .forEach(own -> row.add(DoubleStream.of(own).sorted().toArray()[turns / 2]));
    return row;
  }

  private static double time(Evolution run, long steps) {
    long start = System.nanoTime();
    for (long step = 0; step < steps; step++) {
      run.step(Double.POSITIVE_INFINITY);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
