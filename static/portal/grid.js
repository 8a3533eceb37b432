// The loading condition's grid: the cells that follow the typing, and moving about it by keyboard.
"use strict";

const grid = document.getElementById("condition");
const figures = document.getElementById("figures");

function show(cells) {
  for (const row of grid.querySelectorAll("[data-figures]")) {
    for (const cell of row.querySelectorAll("[data-of]")) {
      const value = cells[row.dataset.figures]?.[cell.dataset.of] ?? "";
      cell[cell.matches("input") ? "placeholder" : "textContent"] = value;
    }
  }
  let index = 0; // the server leaves blank rows out
  for (const row of grid.querySelectorAll(".weights tbody tr")) {
    const isUsed = [...row.querySelectorAll("input")].some((input) => input.value.trim());
    row.querySelector("[name$='.lcg']").parentElement.dataset.frame = (isUsed && cells[`weight:${index++}`]?.frame) || "";
  }
}

function keepOneAmount(input) {
  if (!input.matches("input[data-of]") || !input.value) return;
  for (const other of input.closest("tr").querySelectorAll("input[data-of]")) if (other !== input) other.value = "";
}

function below(input, step) {
  const column = input.name.split(".").pop();
  const shown = [...grid.querySelectorAll(`:is(.weights, .tanks[open]) [name^='${input.name.split("[")[0]}['][name$='.${column}']`)];
  return shown[shown.indexOf(input) + step];
}

grid.addEventListener("input", ({ target }) => {
  keepOneAmount(target);
  figures.ariaBusy = "true"; // they stay dimmed unless new ones come
});
figures.addEventListener("htmx:afterSwap", () => {
  figures.ariaBusy = "false";
  show(JSON.parse(document.getElementById("cells")?.textContent ?? "{}"));
});

grid.addEventListener("keydown", (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1, Enter: event.shiftKey ? -1 : 1 }[event.key];
  if (!step || !event.target.matches(":is(.weights, .tanks) input")) return;
  event.preventDefault();
  const next = below(event.target, step);
  next?.focus();
  next?.select();
});

// A column copied from a spreadsheet fills the tanks from here down.
grid.addEventListener("paste", (event) => {
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!event.target.matches(".tanks input.number") || !text.includes("\n")) return;
  event.preventDefault();
  let input = event.target;
  for (const line of text.split(/\r?\n/)) {
    if (!input) break;
    input.value = line.trim().replaceAll("\t", " | "); // more than one column is then refused, not misread
    keepOneAmount(input);
    input = below(input, 1);
  }
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

if (!grid.querySelector(".weights tbody tr")) addRow(grid.querySelector(".weights"));
