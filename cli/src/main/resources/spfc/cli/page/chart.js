// Line charts. Those over time share one choice of axis, and mark the time that a player shows.

const CURVE_COLOURS = [
  "var(--accent)", "#d1662b", "#2f9468", "#b0489b", "#b8961c",
  "#2ba3b8", "#c8434f", "#7a68d0", "#7d9a35", "#8a7566",
];
const MOST_LEGEND_ENTRIES = 30;
const MOST_DOTS = 40;

const timeline = { log: true, shown: null, charts: [] };

function updateTimeline(change) {
  Object.assign(timeline, change);
  timeline.charts.forEach((chart) => ("log" in change ? chart.draw() : chart.markShownTime()));
}

/** An interval around the values, which is never a single point. */
function extent(values, log, margin) {
  const warped = log ? values.map(Math.log10) : values;
  const low = warped.reduce((least, value) => Math.min(least, value));
  const high = warped.reduce((most, value) => Math.max(most, value));
  const flat = high - low <= 1e-12 * Math.abs(high);
  const pad = flat ? (log ? 0.5 : Math.abs(high) / 10 || 1) : margin * (high - low);
  return [low - pad, high + pad].map((end) => (log ? 10 ** end : end));
}

class Chart {
  constructor(figure) {
    Object.assign(this, dataOf(figure));
    this.curves.forEach((curve, index) => {
      curve.colour = CURVE_COLOURS[index % CURVE_COLOURS.length];
      curve.stroke = curve.dashed ? "dashed" : "solid";
    });
    this.plot = html("div", { className: "plot" });
    figure.append(this.plot);
    if (this.curves.length > 1 && this.curves.length <= MOST_LEGEND_ENTRIES) {
      figure.append(this.legend());
    }
    this.readout = html("div", { className: "readout" });
    this.pointer = svg("g");
    this.cursor = svg("g");
    this.plot.onpointermove = (event) => this.point(event);
    this.plot.onpointerleave = () => [this.readout, this.pointer].forEach((e) => e.replaceChildren());
    if (this.overTime) timeline.charts.push(this);
    onResize(this.plot, () => this.draw());
  }

  legend() {
    const entry = ({ label, colour, stroke }) =>
      html("span", {}, html("i", { className: stroke, style: `color: ${colour}` }), label);
    return html("div", { className: "legend" }, ...this.curves.map(entry));
  }

  /** The points that the axes can show; one that follows a missing value starts a new line. */
  visiblePoints(logX) {
    return this.curves.map((curve) =>
      curve.x
        .map((x, index) => ({ curve, x, y: curve.y[index], joined: curve.y[index - 1] != null }))
        .map((point, index) => ({ ...point, spread: curve.spread?.[index] ?? 0 }))
        .filter(({ x, y }) => x !== null && y !== null && (!logX || x > 0) && (!this.logY || y > 0)),
    );
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.plot;
    const logX = (this.logX || (this.overTime && timeline.log)) && this.curves.some(({ x }) => x.at(-1) > 0);
    const lines = this.visiblePoints(logX);
    this.points = lines.flat();
    if (this.points.length === 0) {
      this.plot.replaceChildren(svg("svg", {}, label("No data", width / 2, height / 2, "middle")));
      return;
    }
    const values = this.points.flatMap(this.ends, this).map((y) => Math.min(y, this.ceiling ?? y));
    const range = extent(this.fromZero ? [0, ...values] : values, this.logY, 0.05);
    if (this.fromZero) range[0] = 0;
    const y = makeScale(range, [height - 40, 14], this.logY);
    const ticks = y.ticks(TICKS_UP);
    const left = 12 + 7 * Math.max(2, ...ticks.map((tick) => formatTick(tick).length));
    const x = makeScale(extent(this.points.map((point) => point.x), logX, 0), [left, width - 14], logX);
    Object.assign(this, { x, y });

    // A nested svg clips what lies above the ceiling.
    const viewBox = `0 ${y.end} ${width} ${height}`;
    const curves = svg("svg", { y: y.end, width, height, viewBox }, ...lines.flatMap(this.path, this));
    const drawing = svg(
      "svg",
      { role: "img" },
      ...ticks.map((tick) => line("grid", x.start, y(tick), x.end, y(tick))),
      ...ticks.map((tick) => label(formatTick(tick), x.start - 8, y(tick), "end")),
      ...bottomAxis(x, y, this.xLabel),
      this.cursor,
      curves,
      this.pointer,
    );
    this.plot.replaceChildren(drawing, this.readout);
    this.markShownTime();
  }

  /** The two ends of a point's band, of which a logarithmic axis can show only positive ones. */
  ends({ y, spread }) {
    return [Math.max(y - spread, this.logY ? y / 10 : -Infinity), y + spread];
  }

  band(points) {
    const corner = (point, end) => `${this.x(point.x)} ${this.y(this.ends(point)[end])}`;
    const stretch = (point, index) =>
      index > 0 && point.joined
        ? `M${corner(points[index - 1], 0)}L${corner(point, 0)}L${corner(point, 1)}L${corner(points[index - 1], 1)}Z`
        : "";
    const style = `fill: ${points[0].curve.colour}`;
    return svg("path", { class: "band", style, d: points.map(stretch).join("") });
  }

  path(points) {
    if (points.length === 0) return [];
    const segment = ({ x, y, joined }, index) =>
      `${index > 0 && joined ? "L" : "M"}${this.x(x).toFixed(1)} ${Math.max(-1e6, this.y(y)).toFixed(1)}`;
    const { colour, stroke } = points[0].curve;
    const d = points.map(segment).join("");
    const dots = points.length <= MOST_DOTS ? points.map((point) => this.dot(point, 2.6)) : [];
    const band = points[0].curve.spread ? [this.band(points)] : [];
    return [...band, svg("path", { class: `curve ${stroke}`, style: `stroke: ${colour}`, d }), ...dots];
  }

  dot({ curve, x, y }, r) {
    return svg("circle", { cx: this.x(x), cy: this.y(y), r, style: `fill: ${curve.colour}` });
  }

  markShownTime() {
    const at = this.overTime && timeline.shown !== null ? this.x?.(timeline.shown) : NaN;
    const inside = at >= this.x?.start - 0.5 && at <= this.x?.end + 0.5;
    this.cursor.replaceChildren(inside ? line("cursor", at, this.y.start, at, this.y.end) : "");
  }

  /** Shows the values of the point nearest the pointer, nearness across counting most. */
  point({ clientX, clientY }) {
    if (!this.points?.length) return;
    const { left, top } = this.plot.getBoundingClientRect();
    const row = ({ y }) => Math.max(this.y.end, this.y(y));
    const distance = (point) =>
      Math.hypot(this.x(point.x) + left - clientX, 0.2 * (row(point) + top - clientY));
    const nearest = this.points.reduce((best, next) => (distance(next) < distance(best) ? next : best));
    const { curve, x, y } = nearest;
    this.readout.textContent = `${curve.label}: ${formatNumber(y, 9)} at ${this.xLabel} ${formatNumber(x)}`;
    this.pointer.replaceChildren(this.y(y) >= this.y.end ? this.dot(nearest, 4) : "");
  }
}

function fillTimeSwitch(element) {
  const button = (text, log) => {
    const onclick = () => {
      updateTimeline({ log });
      [...element.children].forEach((each) => (each.ariaPressed = each.textContent === text));
    };
    return html("button", { ariaPressed: log === timeline.log, onclick }, text);
  };
  element.append(button("Linear time", false), button("Log time", true));
}

document.querySelectorAll(".time-switch").forEach(fillTimeSwitch);
document.querySelectorAll("figure.chart").forEach((figure) => new Chart(figure).draw());

