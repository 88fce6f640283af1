package spfc.cli.page;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Curves that {@code chart.js} draws, with their values under the pointer. */
public final class Chart {
  /** Switches every chart over time on the page between a linear and a logarithmic axis. */
  public static final Html TIME_SWITCH = Html.element("div.time-switch");

  private final String title;
  private final List<Map<String, Object>> curves = new ArrayList<>();
  private final Map<String, Object> options = new LinkedHashMap<>();
  private String note = "";

  private Chart(String title, String xLabel, boolean overTime) {
    this.title = title;
    options.put("xLabel", xLabel);
    options.put("overTime", overTime);
    options.put("curves", curves);
  }

  /** A chart against simulated time. */
  public static Chart overTime(String title) {
    return new Chart(title, "time", true);
  }

  /** A chart against any other quantity, on a linear axis. */
  public static Chart against(String xLabel, String title) {
    return new Chart(title, xLabel, false);
  }

  /** Adds a curve through rows in order of x. A value that is not finite leaves a gap. */
  public <T> Chart curve(String label, List<T> rows, ToDoubleFunction<T> x, ToDoubleFunction<T> y) {
    var curve = new LinkedHashMap<String, Object>();
    curve.put("label", label);
    curve.put("x", rows.stream().mapToDouble(x).toArray());
    curve.put("y", rows.stream().mapToDouble(y).toArray());
    curves.add(curve);
    return this;
  }

  /** Dashes the curve added last, so that one beneath it stays visible. */
  public Chart dashed() {
    curves.getLast().put("dashed", true);
    return this;
  }

  /** Shades the range of {@code spread} to either side of the curve added last. */
  public <T> Chart band(List<T> rows, ToDoubleFunction<T> spread) {
    curves.getLast().put("spread", rows.stream().mapToDouble(spread).toArray());
    return this;
  }

  /** Makes both axes logarithmic, whatever the page's switch says. */
  public Chart logLog() {
    options.put("logX", true);
    return logarithmic();
  }

  /** Sets the line under the title. */
  public Chart note(String note) {
    this.note = note;
    return this;
  }

  /** Makes the vertical axis logarithmic. */
  public Chart logarithmic() {
    options.put("logY", true);
    return this;
  }

  /** Makes the vertical axis include zero. */
  public Chart fromZero() {
    options.put("fromZero", true);
    return this;
  }

  /** Ends the vertical axis near {@code top}, cutting off what lies above. */
  public Chart ceiling(double top) {
    options.put("ceiling", top);
    return this;
  }

  /** The figure. */
  public Html html() {
    return Page.figure("chart", title, note, Page.data(options));
  }
}
