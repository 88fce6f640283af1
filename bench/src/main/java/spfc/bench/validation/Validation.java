package spfc.bench.validation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs every study of the validation page, and fills in the page. */
@Command(name = "validation", description = "Regenerates docs/validation.md and its figures.")
public final class Validation implements Callable<Integer> {
  private static final Path PAGE = Path.of("docs", "validation.md");
  private static final Path DRAFT = Path.of("target", "validation.md");
  private static final double SHORT_END = 20;

  @Option(
      names = "--short",
      description = "Stops the pattern runs at t = 20, and writes to target/ instead of docs/.")
  private boolean shortened;

  private Validation() {}

  /** To be run from the project's root. */
  public static void main(String[] arguments) {
    System.exit(new CommandLine(new Validation()).execute(arguments));
  }

  @Override
  public Integer call() throws IOException {
    Path target = shortened ? DRAFT : PAGE;
    var page = new ValidationPage(Files.readString(PAGE));
    Path figures = Files.createDirectories(target.resolveSibling(ValidationPage.FIGURES));
    int threads = Runtime.getRuntime().availableProcessors();

    System.err.println("accuracy");
    page.fill("space", Accuracy.inSpace(figures));
    page.fill("time", Accuracy.inTime(figures, threads));
    System.err.println("solver");
    page.fill("solver", SolverRate.measure(figures));
    System.err.println("outside checks");
    page.fill("openpfc", Outside.openPfc());
    page.fill("small-epsilon", Outside.smallEpsilon());

    page.fill("crystals", Statics.crystals());
    page.fill("coexistence", Statics.coexistence());
    page.fill("boundaries", Statics.boundaries());

    var patterns = new Patterns(figures, threads, shortened ? SHORT_END : Double.MAX_VALUE);
    for (String preset : new String[] {"one-site", "four-sites"}) {
      System.err.println(preset);
      page.fill(preset, patterns.sequence(preset));
    }
    System.err.println("energy curves");
    page.fill("energy", EnergyCurves.measure(figures, patterns));

    Files.writeString(target, page.text());
    System.out.println(target);
    return 0;
  }
}
