// Pictures on axes, with a colour bar, and a player where there are several.

const PANEL_MARGIN = 62;
const BAR_MARGIN = 84;
const TALLEST_PANEL = 620;
const SHORTEST_BAR = 130;
const PLAY_MILLISECONDS = 6000;

class Viewer {
  constructor(figure) {
    Object.assign(this, dataOf(figure));
    this.images = figure.querySelectorAll("img");
    this.index = this.frames.length - 1;
    this.plot = html("div", { className: "plot" });
    figure.classList.toggle("wide", this.frames[0].panels.length > 1);
    figure.append(this.plot);
    if (this.frames.length > 1) figure.append(this.player());
    this.images.forEach((image) => image.addEventListener("load", () => this.drawIfShown(image)));
    onResize(this.plot, () => this.draw());
  }

  player() {
    const max = this.frames.length - 1;
    this.button = html("button", { onclick: () => (this.timer ? this.pause() : this.play()) }, "Play");
    this.slider = html("input", { type: "range", max, value: max, ariaLabel: "Output time" });
    this.slider.oninput = () => {
      this.pause();
      this.show(this.slider.valueAsNumber);
    };
    this.clock = html("output");
    return html("div", { className: "player" }, this.button, this.slider, this.clock);
  }

  play() {
    const last = this.frames.length - 1;
    const advance = () => {
      this.show(this.index + 1);
      if (this.index === last) this.pause();
    };
    if (this.index === last) this.show(0);
    this.timer = setInterval(advance, Math.min(600, PLAY_MILLISECONDS / last));
    this.button.textContent = "Pause";
  }

  pause() {
    this.timer = clearInterval(this.timer);
    this.button.textContent = "Play";
  }

  /** Shows a frame, and brings the page's other players as near to its time as they can come. */
  show(index) {
    const { time } = this.frames[index];
    for (const viewer of viewers) {
      if (viewer !== this && viewer.timer) viewer.pause();
      viewer.index = Math.max(0, viewer.frames.findLastIndex((frame) => frame.time <= time));
      viewer.draw();
    }
    updateTimeline({ shown: time });
  }

  drawIfShown(image) {
    if (image === this.images[this.index]) this.draw();
  }

  draw() {
    const frame = this.frames[this.index];
    const placed = this.place(frame.panels);
    const bottom = placed.at(-1).y.start;
    const right = Math.max(...placed.map(({ x }) => x.end));
    const overlay = svg(
      "svg",
      { role: "img" },
      ...placed.flatMap((place) => this.axes(place)),
      ...(this.quantity ? this.colourBar(frame.range, right + 18, bottom) : []),
      ...dislocationMarks(frame.dislocations ?? [], placed[0]),
      ...(frame.numbers ?? []).map((number) => numberMark(number, placed[0])),
    );
    this.plot.style.height = `${bottom + 40}px`;
    this.plot.replaceChildren(...placed.map((place) => this.canvas(place)), overlay);
    if (this.slider) {
      this.slider.value = this.index;
      this.slider.ariaValueText = this.clock.textContent = `t = ${formatNumber(frame.time)}`;
    }
  }

  /** Scales for each panel, all at one magnification: in a row, or stacked on a narrow screen. */
  place(panels) {
    const room = this.plot.clientWidth - BAR_MARGIN;
    const stacked = room < 180 * panels.length;
    const widths = panels.map(({ across }) => across.pixels);
    const tallest = Math.max(...panels.map(({ up }) => up.pixels));
    const [pixels, margins] = stacked
      ? [Math.max(...widths), PANEL_MARGIN]
      : [widths.reduce((sum, width) => sum + width), PANEL_MARGIN * panels.length];
    const zoom = Math.min((room - margins) / pixels, TALLEST_PANEL / tallest);
    let right = (room - margins - zoom * pixels) / 2;
    let bottom = stacked ? -16 : 30 + Math.max(SHORTEST_BAR, zoom * tallest);
    return panels.map((panel) => {
      const { across, up } = panel;
      const [width, height] = [across, up].map((span) => Math.max(3, zoom * span.pixels));
      const left = right + PANEL_MARGIN;
      if (stacked) bottom += 46 + Math.max(SHORTEST_BAR / panels.length, height);
      else right = left + width;
      const x = makeScale([across.from, across.to], [left, left + width]);
      return { panel, x, y: makeScale([up.from, up.to], [bottom, bottom - height]) };
    });
  }

  /** Cuts a panel out of the picture, in which the panels stand on one baseline. */
  canvas({ panel: { left, across, up }, x, y }) {
    const image = this.images[this.index];
    const [width, height] = [x, y].map(({ start, end }) =>
      Math.max(1, Math.round(devicePixelRatio * Math.abs(end - start))),
    );
    const canvas = html("canvas", { width, height, style: box(x.start, x.end, y.end, y.start) });
    const source = [left, image.naturalHeight - up.pixels, across.pixels, up.pixels];
    const context = Object.assign(canvas.getContext("2d"), { imageSmoothingQuality: "high" });
    context.drawImage(image, ...source, 0, 0, width, height);
    return canvas;
  }

  axes({ panel, x, y }) {
    return [
      svg("path", { class: "axis", d: `M${x.start} ${y.start}V${y.end}H${x.end}V${y.start}` }),
      ...bottomAxis(x, y, this.axisNames[panel.across.axis]),
      ...sideTicks(y, x.start, -1),
      label(this.axisNames[panel.up.axis], x.start - 48, (y.start + y.end) / 2, "middle"),
    ];
  }

  colourBar(range, left, bottom) {
    const y = makeScale(range, [bottom, 30]);
    // Each colour reaches to the top, so that no seam shows between it and the next.
    const band = (fill, index) => {
      const height = (y.start - y.end) * (1 - index / this.colours.length);
      return svg("rect", { x: left, y: y.end, width: 12, height, fill });
    };
    const name = label(this.quantity, left, y.end - 16, "start");
    return [...this.colours.map(band), ...sideTicks(y, left + 12, 1), name];
  }
}

const box = (left, right, top, bottom) =>
  `left: ${left}px; width: ${right - left}px; top: ${top}px; height: ${bottom - top}px;`;

function numberMark([atX, atY, number], { x, y }) {
  const mark = label(String(number), x(atX), y(atY), "middle");
  mark.classList.add("number");
  return mark;
}

/** The usual ⊥, with its bar along the Burgers vector; smaller where there are many. */
function dislocationMarks(dislocations, { x, y }) {
  const size = Math.max(1.5, Math.min(6, 120 / Math.sqrt(dislocations.length)));
  const mark = ([atX, atY, angle]) => {
    const [dx, dy] = [size * Math.cos(angle), -size * Math.sin(angle)];
    return `M${x(atX) - dx} ${y(atY) - dy}l${2 * dx} ${2 * dy}m${-dx} ${-dy}l${1.4 * dy} ${-1.4 * dx}`;
  };
  const d = dislocations.map(mark).join("");
  const stroke = (kind, width) => svg("path", { class: kind, d, "stroke-width": width * size });
  return d ? [stroke("dislocation halo", 0.8), stroke("dislocation", 0.35)] : [];
}

const viewers = [...document.querySelectorAll("figure.viewer")].map((figure) => new Viewer(figure));
viewers.forEach((viewer) => viewer.draw());
