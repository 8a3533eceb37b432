// Draws the figures that the server sends as data, and moves about the matrix by keyboard.
"use strict";

const PLOT_OPTIONS = {
  responsive: true,
  displaylogo: false,
  showSendToCloud: false,
  modeBarButtonsToRemove: ["select2d", "lasso2d", "sendChartToCloud"],
  toImageButtonOptions: { format: "svg", filename: "plot" },
};

function drawPlots() {
  for (const figure of document.querySelectorAll("figure.plot:not([data-drawn])")) {
    if (!figure.offsetParent) continue; // folded away: it has no size yet
    figure.dataset.drawn = "";
    const { data, layout } = JSON.parse(figure.querySelector("script").textContent);
    Plotly.newPlot(figure.lastElementChild, data, layout, PLOT_OPTIONS);
  }
}
drawPlots();
document.addEventListener("htmx:afterSwap", drawPlots);
document.addEventListener("htmx:afterSettle", ({ target }) => target.id === "reader" && dispatchEvent(new Event("resize")));
document.addEventListener("toggle", drawPlots, true);
document.addEventListener("htmx:beforeCleanupElement", ({ target }) => {
  if (target.matches?.(".js-plotly-plot")) Plotly.purge(target);
});
matchMedia("print").addEventListener("change", () => {
  for (const plot of document.querySelectorAll(".js-plotly-plot")) Plotly.relayout(plot, { autosize: true });
});

// The address names the open cell and the open rule set, so that it can be sent to a colleague.
function withOpenCell(href) {
  const [address, present] = [new URL(href, location), new URL(location).searchParams];
  for (const name of ["condition", "criterion"]) if (present.has(name)) address.searchParams.set(name, present.get(name));
  return address.pathname + address.search;
}
document.addEventListener("htmx:configRequest", ({ detail }) => {
  if (!detail.elt.matches("[data-fold]")) return;
  detail.path = withOpenCell(detail.path);
  history.replaceState(null, "", withOpenCell(detail.elt.href));
});
document.addEventListener("htmx:afterSettle", ({ target }) => {
  if (target.id === "matrix" && document.activeElement === document.body) target.querySelector("[data-fold]")?.focus();
});
document.addEventListener("htmx:afterRequest", ({ detail: { elt, successful } }) => {
  if (!successful || !elt.matches(".matrix tbody a")) return;
  document.querySelector(".matrix [aria-current]")?.removeAttribute("aria-current");
  elt.setAttribute("aria-current", "true");
  history.replaceState(null, "", elt.href);
});

// On a laptop the curve opens below the screen's edge. Show as much of it as leaves the chosen cell in sight.
document.addEventListener("htmx:afterSettle", ({ target, detail }) => {
  const click = detail.requestConfig?.triggeringEvent;
  const plot = target.id === "panel" && click?.isTrusted && target.querySelector("figure.plot");
  if (!plot) return;
  const hidden = plot.getBoundingClientRect().bottom - innerHeight;
  const spare = click.target.closest("tr")?.getBoundingClientRect().top - 8;
  if (hidden > 0 && spare > 0) scrollBy(0, Math.min(hidden, spare));
});

document.addEventListener("keydown", (event) => {
  const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
  const cell = event.target.closest?.(".matrix tbody td");
  if (!step || !cell || event.altKey) return;
  event.preventDefault();
  const rows = cell.closest("tbody").rows;
  let [row, column] = [cell.parentElement.sectionRowIndex, cell.cellIndex];
  let next;
  do next = rows[(row += step[0])]?.cells[(column += step[1])];
  while (next && !next.matches("td:has(> a)"));
  next?.firstElementChild.focus();
  next?.firstElementChild.click();
});
