package spfc.cli.report;

import static spfc.cli.support.Units.number;

import java.io.IOException;
import java.lang.foreign.Arena;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import spfc.cli.analysis.AnalysisSeries;
import spfc.cli.analysis.Measurement;
import spfc.cli.config.Memory;
import spfc.cli.page.Chart;
import spfc.cli.page.Html;
import spfc.cli.page.Viewer.Frame;
import spfc.cli.snapshot.Snapshot;
import spfc.engine.analysis.Analysis;
import spfc.engine.analysis.Microstructure;
import spfc.engine.analysis.StructureFactor.Shell;
import spfc.engine.field.Field;
import spfc.engine.field.Grid;
import spfc.engine.initial.Lattice;
import spfc.engine.problem.Problem;
import spfc.fft.team.Team;

/** The crystal in the saved fields: its grains and defects over time, and how it diffracts. */
final class Structure {
  private static final int MOST_FIELDS = 24;
  private static final int MOST_POINTS_IN_A_CHART = 1000;
  private static final long PAGE_BYTES_OF_MAPS = 1_500_000;

  private final RunFiles run;
  private final Grid grid;
  private final boolean affordable;
  private final List<Measurement> measured = new ArrayList<>();
  private final List<Frame> orientations = new ArrayList<>();
  private final List<Frame> grains = new ArrayList<>();
  private boolean atomsAreHoles;
  private Html diffraction = Html.EMPTY;
  private Html radialAverage = Html.EMPTY;

  /** Analyses the last field and, in 2D, as many before it as the effort allows. */
  Structure(RunFiles run, Effort effort) {
    this.run = run;
    grid = run.grid();
    affordable =
        grid.size() <= effort.largestAnalysed() && fitsInMemory(run.configuration().problem());
    if (affordable) {
      long count = Analysis.dimension(grid) == 2 ? effort.pointsAnalysed() / grid.size() : 1;
      List<Snapshot> fields =
          Spread.pick(
              run.fields().stream().filter(Snapshot::hasValues).toList(),
              Math.min(MOST_FIELDS, count));
      for (Snapshot field : fields) {
        run.attempt(() -> analyze(field, field.equals(fields.getLast()))).ifPresent(measured::add);
      }
    }
  }

  /** The measurement of the last field that was analysed. */
  Optional<Measurement> last() {
    return measured.isEmpty() ? Optional.empty() : Optional.of(measured.getLast());
  }

  /** The section, or nothing if there is neither a field nor a measurement. */
  Html html() {
    List<Measurement> history = history();
    if (history.isEmpty() && affordable) {
      return Html.EMPTY;
    }
    return Html.element(
        "section",
        Html.element("h2", "Structure"),
        affordable
            ? maps()
            : Html.element(
                "p.card.note",
                "This grid is too large to analyse in passing. Given the memory, spfc report adds"
                    + " its diffraction pattern and, in 2D, its orientation map."),
        Html.element("div.columns", StructureCharts.of(history)));
  }

  /**
   * The maps and the spectra. In 3D the diffraction pattern has three panels, and a row to itself.
   */
  private Html maps() {
    boolean plane = grid.dimension() == 2;
    return Html.of(
        Html.element(
            "div.columns", orientationMap(), grainMap(), plane ? Html.EMPTY : radialAverage),
        Html.element("div.columns", diffraction, plane ? radialAverage : Html.EMPTY));
  }

  private static boolean fitsInMemory(Problem problem) {
    return Double.BYTES * problem.grid().size() + Analysis.memoryBytes(problem)
        <= Memory.available();
  }

  private Measurement analyze(Snapshot saved, boolean last) throws IOException {
    try (var arena = Arena.ofShared();
        Field field = saved.map(saved.grid(run.problem()), arena).load();
        var analysis =
            Analysis.of(
                field,
                Optional.of(run.configuration().problem()),
                saved.time(),
                run.configuration().analysis().grainAngle(),
                Team.current().workers())) {
      Optional<Microstructure> structure = analysis.microstructure();
      if (structure.isPresent()) {
        atomsAreHoles =
            structure.get().lattice() == Lattice.HONEYCOMB && analysis.atoms().areMinima();
        orientations.add(AtomMap.orientations(saved.time(), analysis, structure.get()));
      }
      grains.add(AtomMap.grains(saved.time(), analysis));
      if (last) {
        describeSpectrum(saved.time(), analysis);
      }
      return Measurement.of(saved.time(), analysis);
    } catch (IllegalArgumentException notFinite) {
      throw new IOException(saved.file() + ": " + notFinite.getMessage(), notFinite);
    }
  }

  private void describeSpectrum(double time, Analysis analysis) throws IOException {
    String when = run.when(time);
    diffraction =
        DiffractionPattern.VIEWER.html(
            "Diffraction pattern" + when,
            grid.dimension() == 2
                ? "The structure factor S, the power in each Fourier mode."
                : "The structure factor S: its largest value along each line of sight.",
            List.of(DiffractionPattern.frame(time, analysis)));
    double waveNumber = analysis.waveNumber();
    List<Shell> shells =
        analysis.structureFactor().radialAverage().stream()
            .filter(shell -> waveNumber == 0 || shell.waveNumber() <= 4 * waveNumber)
            .toList();
    radialAverage =
        Chart.against("k", "Radial average of S" + when)
            .note(waveNumber > 0 ? "It peaks at k = " + number(waveNumber, 4) + "." : "No peak.")
            .curve("S", Spread.pick(shells, MOST_POINTS_IN_A_CHART), Shell::waveNumber, Shell::mean)
            .logarithmic()
            .html();
  }

  private Html orientationMap() {
    if (orientations.isEmpty() || measured.stream().allMatch(row -> row.atoms() == 0)) {
      return Html.EMPTY;
    }
    List<Frame> frames = Spread.fit(orientations, PAGE_BYTES_OF_MAPS);
    boolean allMarked = measured.stream().allMatch(m -> m.dislocations() <= AtomMap.MOST_MARKS);
    return AtomMap.ORIENTATIONS.html(
        "Orientation" + run.when(frames),
        (atomsAreHoles ? "The atoms counted are the holes of the honeycomb, at its minima. " : "")
            + "Dots are atoms in no grain; ⊥ marks a dislocation"
            + (allMarked ? "." : ", unless there are over " + AtomMap.MOST_MARKS + "."),
        frames);
  }

  private Html grainMap() {
    if (measured.stream().allMatch(measurement -> measurement.grains() == 0)) {
      return Html.EMPTY;
    }
    List<Frame> frames = Spread.fit(grains, PAGE_BYTES_OF_MAPS);
    return AtomMap.GRAINS.html(
        "Grains by label" + run.when(frames),
        (Analysis.dimension(grid) == 3 ? "The middle plane across z. " : "")
            + "Numbered from 0 by size, up to "
            + AtomMap.MOST_NUMBERS
            + " of them; they part at "
            + number(run.configuration().analysis().grainAngle())
            + "°.",
        frames);
  }

  /** The run's own measurements, and those made here at other times. */
  List<Measurement> history() {
    var byTime = new TreeMap<Double, Measurement>();
    run.attempt(() -> AnalysisSeries.read(run.directory().path()))
        .orElse(List.of())
        .forEach(measurement -> byTime.put(measurement.time(), measurement));
    measured.forEach(measurement -> byTime.putIfAbsent(measurement.time(), measurement));
    return Spread.pick(List.copyOf(byTime.values()), MOST_POINTS_IN_A_CHART);
  }
}
