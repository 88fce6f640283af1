package spfc.bench.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spfc.bench.MarkdownTable;
import spfc.cli.analysis.Measurement;
import spfc.cli.config.Configuration;
import spfc.cli.config.ConfigurationLoader;
import spfc.cli.picture.FieldPicture;
import spfc.cli.picture.PictureLayout;
import spfc.cli.support.AtomicFiles;
import spfc.cli.support.Units;
import spfc.engine.Simulation;
import spfc.engine.Timetable;
import spfc.engine.analysis.Analysis;
import spfc.engine.field.Field;
import spfc.engine.format.FieldView;

/** The paper's pattern runs, from the presets that ship. They stop at {@code end} at the latest. */
record Patterns(Path figures, int threads, double end) {
  private static final Timetable PICTURES = Timetable.at(1, 10, 20, 40, 100, 200, 500, 3000, 9000);
  private static final int PIXELS = 243;
  private static final int PER_ROW = 3;

  /** A preset's pictures, and its energy and defects at their times. */
  String sequence(String preset) throws IOException {
    var pictures = new ArrayList<String>();
    var table =
        new MarkdownTable(List.of("t", "energy", "k", "atoms", "grains", "dislocations", "ψ4"));
    run(
        preset,
        List.of(),
        simulation ->
            simulation.observe(
                PICTURES,
                (_, time) -> {
                  System.err.println("  t = " + Units.number(time));
                  try (Field field = Field.zeros(simulation.problem().grid())) {
                    simulation.copyField(time, field);
                    pictures.add(draw(field, preset, Units.number(time)));
                    table.add(measure(field, time, simulation.energy()));
                  }
                }));
    var gallery = new MarkdownTable(List.of("", "", ""));
    for (int first = 0; first < pictures.size(); first += PER_ROW) {
      gallery.add(pictures.subList(first, Math.min(first + PER_ROW, pictures.size())));
    }
    return gallery + "\n" + table;
  }

  /** Runs a preset, with the observers that {@code attach} adds. */
  void run(String preset, List<String> overrides, Consumer<Simulation> attach) throws IOException {
    Configuration configuration = ConfigurationLoader.read(preset, overrides).fitBox().run();
    try (Field start = configuration.initial().create(configuration.problem().grid());
        var simulation = Simulation.start(configuration.problem(), start, threads)) {
      attach.accept(simulation);
      simulation.observe(Timetable.at(end), (_, _) -> simulation.stop());
      simulation.run();
    }
  }

  private String draw(Field field, String preset, String time) throws IOException {
    String file = preset + "-t" + time + ".png";
    AtomicFiles.write(
        figures.resolve(file),
        out ->
            FieldPicture.write(
                out, FieldView.of(field), PictureLayout.within(field.grid(), PIXELS)));
    return ValidationPage.figure(preset + " at t = " + time, file) + "<br>t = " + time;
  }

  private List<?> measure(Field field, double time, double energy) {
    try (Analysis analysis = Analysis.of(field, threads)) {
      Measurement totals = Measurement.of(time, analysis);
      return List.of(
          Units.number(time),
          MarkdownTable.fixed(energy, 2),
          MarkdownTable.fixed(totals.waveNumber(), 3),
          totals.atoms(),
          totals.grains(),
          totals.dislocations(),
          MarkdownTable.fixed(totals.cell("psi4").orElseThrow().doubleValue(), 2));
    }
  }
}
