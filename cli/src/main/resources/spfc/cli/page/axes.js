// Scales, ticks and axes, shared by the charts and the viewers.

function html(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function svg(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

const dataOf = (figure) => JSON.parse(figure.querySelector("script").textContent);

function formatNumber(value, digits = 7) {
  const rounded = Number(value.toPrecision(digits));
  const plain = rounded === 0 || (Math.abs(rounded) >= 1e-4 && Math.abs(rounded) < 1e7);
  return (plain ? String(rounded) : rounded.toExponential().replace("+", "")).replaceAll("-", "−");
}

const formatTick = (value) => formatNumber(value, 14);

const integers = (from, to) => Array.from({ length: to - from + 1 }, (_, index) => from + index);

/** About `count` multiples of 1, 2 or 5 times a power of ten. */
function linearTicks(low, high, count) {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= 0.8 * rough);
  const slack = 1e-9;
  return integers(Math.ceil(low / step - slack), Math.floor(high / step + slack)).map(
    (multiple) => multiple * step,
  );
}

function logTicks(low, high, count) {
  const decades = Math.log10(high / low);
  if (decades < 1) return linearTicks(low, high, Math.max(2, count * (1 - decades / 2)));
  const factors = 3 * decades <= count || decades < 2 ? [1, 2, 5] : [1];
  const stride = Math.max(1, Math.round(decades / count));
  return integers(Math.floor(Math.log10(low)), Math.ceil(Math.log10(high)))
    .filter((exponent) => exponent % stride === 0)
    .flatMap((exponent) => factors.map((factor) => Number(`${factor}e${exponent}`)))
    .filter((tick) => tick >= low && tick <= high);
}

/** Maps the values `low` to `high` onto the pixels `start` to `end`. */
function makeScale([low, high], [start, end], log = false) {
  const warp = log ? Math.log : (value) => value;
  const slope = (end - start) / (warp(high) - warp(low));
  const scale = (value) => start + slope * (warp(value) - warp(low));
  const ticks = (pixelsPerTick) => {
    const count = Math.abs(end - start) / pixelsPerTick;
    return count < 0.4 ? [] : (log ? logTicks : linearTicks)(low, high, Math.max(1, count));
  };
  return Object.assign(scale, { start, end, ticks });
}

const line = (className, x1, y1, x2, y2) => svg("line", { class: className, x1, y1, x2, y2 });

const label = (text, x, y, anchor) =>
  svg("text", { x, y, "text-anchor": anchor, "dominant-baseline": "central" }, text);

const TICKS_ACROSS = 70;
const TICKS_UP = 50;

function bottomAxis(x, y, name) {
  return [
    line("axis", x.start, y.start, x.end, y.start),
    ...x.ticks(TICKS_ACROSS).flatMap((tick) => [
      line("axis", x(tick), y.start, x(tick), y.start + 4),
      label(formatTick(tick), x(tick), y.start + 14, "middle"),
    ]),
    label(name, (x.start + x.end) / 2, y.start + 31, "middle"),
  ];
}

/** Ticks beside the pixel column `at`: to its left for side -1, to its right for side 1. */
function sideTicks(y, at, side) {
  return y.ticks(TICKS_UP).flatMap((tick) => [
    line("axis", at, y(tick), at + 4 * side, y(tick)),
    label(formatTick(tick), at + 8 * side, y(tick), side < 0 ? "end" : "start"),
  ]);
}

/** Calls `draw` whenever `plot` changes size, which it first does on being laid out. */
function onResize(plot, draw) {
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(plot);
}

