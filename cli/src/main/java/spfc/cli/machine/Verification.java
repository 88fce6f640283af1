package spfc.cli.machine;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import spfc.cli.support.Names;
import spfc.engine.field.Grid;
import spfc.engine.problem.Model;
import spfc.engine.problem.Scheme;
import spfc.engine.verification.Solution;
import spfc.engine.verification.Studies;

/** Prints the accuracy studies as tables, and judges them. */
public final class Verification {
  private static final int[] STEPS = {100, 200, 400, 800};
  private static final int POINTS_IN_TIME = 128;
  private static final int[] POINTS = {6, 8, 10, 12, 14, 16, 18, 20};
  private static final double ORDER_SLACK = 0.05;
  private static final double ROUND_OFF = 1e-13;

  /** Ten times what a few adaptive steps that fall differently can cause. */
  private static final double SINGLE_ERROR = 1e-3;

  private Verification() {}

  /** Runs the studies, and returns what is wrong with their results. */
  public static List<String> run(PrintWriter out) throws IOException {
    List<String> faults = new ArrayList<>();
    for (Scheme scheme : Scheme.values()) {
      String name = scheme == Scheme.ONE ? "scheme 1" : "scheme 2";
      print(out, "Time, %s: N = %d, T = 0.16", name, POINTS_IN_TIME);
      double[] inTime =
          Studies.errorsInTime(
              scheme, POINTS_IN_TIME, STEPS, Runtime.getRuntime().availableProcessors());
      print(out, "%7s%12s%8s", "steps", "l2 error", "order");
      for (int row = 0; row < STEPS.length; row++) {
        print(out, "%7d%12.3e%8s", STEPS[row], inTime[row], orderText(STEPS, inTime, row));
      }
      print(out, "%nSpace, %s: dt = 1e-4, the error in time cancelled by the source", name);
      double[] bandLimited = errorsInSpace(scheme, Solution.BAND_LIMITED);
      double[] analytic = errorsInSpace(scheme, Solution.ANALYTIC);
      print(out, "%7s%14s%12s%8s", "N", "band-limited", "analytic", "order");
      for (int row = 0; row < POINTS.length; row++) {
        print(
            out,
            "%7d%14.3e%12.3e%8s",
            POINTS[row],
            bandLimited[row],
            analytic[row],
            orderText(POINTS, analytic, row));
      }
      print(out, "");
      judge(inTime, bandLimited, analytic).forEach(fault -> faults.add(name + " " + fault));
    }
    print(out, "Single precision against double, from noise to t = 50");
    print(out, "%7s%12s%12s", "model", "dimensions", "l2 error");
    for (Model model : Model.values()) {
      for (Grid grid : List.of(Grid.square(16, 15), Grid.cube(16, 15))) {
        double error = Studies.errorOfSinglePrecision(model, grid);
        print(out, "%7s%12d%12.3e", Names.of(model), grid.dimension(), error);
        if (!(error < SINGLE_ERROR)) {
          faults.add("single precision strays from double in " + Names.of(model));
        }
      }
    }
    print(out, "");
    if (faults.isEmpty()) {
      print(out, "Both schemes are second order in time and spectral in space.");
      print(out, "Single precision follows double.");
    }
    return faults;
  }

  /**
   * What is wrong with the errors of one scheme. Spectral convergence shows as an order that keeps
   * rising, to beyond that of any usual stencil.
   */
  static List<String> judge(double[] inTime, double[] bandLimited, double[] analytic) {
    List<String> faults = new ArrayList<>();
    if (!IntStream.range(1, STEPS.length)
        .allMatch(row -> Math.abs(order(STEPS, inTime, row) - 2) <= ORDER_SLACK)) {
      faults.add("is not second order in time");
    }
    if (!Arrays.stream(bandLimited).skip(1).allMatch(error -> error < ROUND_OFF)) {
      faults.add("misses a band-limited solution by more than round-off");
    }
    if (!(order(POINTS, analytic, POINTS.length - 1)
        > Math.max(10, 1.5 * order(POINTS, analytic, 1)))) {
      faults.add("does not converge spectrally in space");
    }
    return faults;
  }

  private static double[] errorsInSpace(Scheme scheme, Solution solution) {
    return Arrays.stream(POINTS)
        .mapToDouble(n -> Studies.errorInSpace(scheme, solution, n))
        .toArray();
  }

  private static double order(int[] counts, double[] errors, int row) {
    return Math.log(errors[row - 1] / errors[row])
        / Math.log((double) counts[row] / counts[row - 1]);
  }

  private static String orderText(int[] counts, double[] errors, int row) {
    return row == 0 ? "" : String.format(Locale.ROOT, "%.2f", order(counts, errors, row));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static void print(PrintWriter out, String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values).stripTrailing());
  }
}
