// Saves a figure as it is shown, with its title, axes, legend and colour bar, as SVG or PNG.

const KEPT_STYLES = [
  "fill", "fill-opacity", "stroke", "stroke-opacity", "stroke-width", "stroke-dasharray",
  "stroke-linecap", "stroke-linejoin", "font-family", "font-size", "font-weight",
];
const SAVED_MARGIN = 12;
const PNG_SCALE = 3;

/** A copy that needs no style sheet. */
function styledCopy(element) {
  const copy = element.cloneNode(element.childElementCount === 0);
  const style = getComputedStyle(element);
  copy.removeAttribute("class");
  copy.removeAttribute("style");
  KEPT_STYLES.forEach((name) => copy.setAttribute(name, style.getPropertyValue(name)));
  copy.append(...[...element.children].map(styledCopy));
  return copy;
}

function standalone(figure) {
  const frame = figure.getBoundingClientRect();
  const place = (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    return { x: left - frame.left, y: top - frame.top, width, height };
  };
  const text = (element, words, indent = 0) => {
    const { x, y, height } = place(element);
    const { color: fill, fontFamily, fontSize, fontWeight } = getComputedStyle(element);
    const font = { "font-family": fontFamily, "font-size": fontSize, "font-weight": fontWeight };
    return svg("text", { x: x + indent, y: y + 0.75 * height, fill, ...font }, words);
  };
  const picture = (canvas) =>
    svg("image", { ...place(canvas), preserveAspectRatio: "none", href: canvas.toDataURL() });
  const entry = (span) => {
    const key = span.querySelector("i");
    const { x, y, width } = place(key);
    const pen = { stroke: getComputedStyle(key).color, "stroke-width": 3 };
    const dashes = { "stroke-dasharray": key.className === "dashed" ? "3 3" : "none" };
    const sample = svg("path", { d: `M${x} ${y + 1.5}h${width}`, ...pen, ...dashes });
    return [sample, text(span, span.textContent, width + 6)];
  };

  const plot = figure.querySelector(".plot");
  const at = place(plot);
  const last = place(figure.querySelector(".legend") ?? plot);
  const [width, height] = [frame.width, last.y + last.height + SAVED_MARGIN].map(Math.ceil);
  const drawing = [...plot.querySelector("svg").children].map(styledCopy);
  return svg(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}` },
    svg("rect", { width, height, fill: getComputedStyle(figure).backgroundColor }),
    text(figure.querySelector("h3"), titleOf(figure)),
    ...[...plot.querySelectorAll("canvas")].map(picture),
    svg("g", { transform: `translate(${at.x} ${at.y})` }, ...drawing),
    ...[...figure.querySelectorAll(".legend span")].flatMap(entry),
  );
}

const titleOf = (figure) =>
  [...figure.querySelectorAll("h3, output")].map((part) => part.textContent).join(" at ");

async function save(figure, format) {
  const drawing = standalone(figure);
  const source = new XMLSerializer().serializeToString(drawing);
  let href = `data:image/svg+xml;charset=utf-8,${encodeURIComponent(source)}`;
  if (format === "png") {
    const image = new Image();
    await new Promise((onload) => Object.assign(image, { onload, src: href }));
    const [width, height] = [image.width, image.height].map((side) => PNG_SCALE * side);
    const canvas = html("canvas", { width, height });
    canvas.getContext("2d").drawImage(image, 0, 0, width, height);
    href = canvas.toDataURL();
  }
  const name = titleOf(figure).toLowerCase().replaceAll(/[^a-z0-9.]+/g, "-");
  const link = document.body.appendChild(html("a", { href, download: `${name}.${format}` }));
  link.click();
  link.remove();
}

for (const figure of document.querySelectorAll("figure.chart, figure.viewer")) {
  const button = (format) =>
    html("button", { title: "Save this figure", onclick: () => save(figure, format) }, format.toUpperCase());
  figure.append(html("div", { className: "save" }, button("svg"), button("png")));
}
