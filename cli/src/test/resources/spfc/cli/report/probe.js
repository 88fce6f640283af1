// Uses a report as a reader would, and writes what it saw into the page's title as JSON.

const seen = { errors: [] };
addEventListener("error", (event) => seen.errors.push(event.message));
addEventListener("securitypolicyviolation", (event) => seen.errors.push(event.blockedURI));

const figure = (title) =>
  [...document.querySelectorAll("figure")].find((each) =>
    each.querySelector("h3").textContent.startsWith(title),
  );
const button = (root, text) =>
  [...root.querySelectorAll("button")].find((each) => each.textContent === text);
const labels = (root) => [...root.querySelectorAll("text")].map((each) => each.textContent);

/** Whether the first panel is red, rather than blue, a quarter of the way down. */
function isRedAbove(viewer) {
  const canvas = viewer.querySelector("canvas");
  const [red, , blue] = canvas.getContext("2d").getImageData(1, canvas.height / 4, 1, 1).data;
  return red > blue;
}

addEventListener("load", async () => {
  const density = figure("Density");
  const shown = () => `${density.querySelector("output").textContent} ${isRedAbove(density)}`;
  seen.heading = document.querySelector("h1").textContent;
  seen.configuration = document.querySelector("pre").textContent;
  seen.panels = [...density.querySelectorAll("canvas")].map((canvas) => {
    const { width, height } = canvas.getBoundingClientRect();
    return (width / height).toFixed(1);
  });
  seen.fieldLabels = labels(density);

  seen.frames = [shown()];
  const slider = density.querySelector("input");
  slider.value = 0;
  slider.dispatchEvent(new Event("input"));
  seen.frames.push(shown());
  button(density, "Play").click();
  await new Promise((resolve) => setTimeout(resolve, 7000));
  seen.frames.push(shown(), density.querySelector("button").textContent);

  seen.logLabels = labels(figure("Energy"));
  button(document, "Linear time").click();
  seen.linearLabels = labels(figure("Energy"));
  seen.charts = [...document.querySelectorAll(".chart:has(.curve) h3")].map((h) => h.textContent);
  seen.brokenShapes = document.querySelectorAll('[d*="NaN"], [d*="Infinity"], [y="NaN"]').length;
  seen.saved = [];
  for (const format of ["SVG", "PNG"]) {
    const link = await new Promise((resolve) => {
      const take = (event) => event.target.download && (event.preventDefault(), resolve(event.target));
      document.addEventListener("click", take);
      button(density, format).click();
    });
    seen.saved.push(link.download, link.href);
  }
  seen.overflows = document.documentElement.scrollWidth > innerWidth;
  document.title = encodeURIComponent(JSON.stringify(seen));
});
