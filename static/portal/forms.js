// Confirmations, upload progress, and the rows of the condition editor.
"use strict";

let unsaved = false;

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
  else if (event.target.matches("[data-guard]")) unsaved = false;
});
document.addEventListener("input", (event) => {
  if (event.target.closest("[data-guard]")) unsaved = true;
});
addEventListener("beforeunload", (event) => {
  if (unsaved) event.preventDefault();
});

document.addEventListener("htmx:xhr:progress", ({ target, detail }) => {
  const bar = target.querySelector(".while-sending");
  if (bar && detail.total) bar.value = detail.loaded / detail.total;
});
document.addEventListener("htmx:sendError", () => (document.getElementById("offline").hidden = false));
document.addEventListener("htmx:afterOnLoad", () => (document.getElementById("offline").hidden = true));

document.addEventListener("change", ({ target }) => {
  const name = target.dataset.tickAll;
  if (!name) return;
  for (const box of target.form.querySelectorAll(`[name="${name}"]:enabled`)) box.checked = target.checked;
});
// Drafts that go out together go as they stand in their boxes, saved or not.
document.getElementById("drafts")?.addEventListener("formdata", ({ formData }) => {
  for (const id of formData.getAll("remarks")) {
    const { elements } = document.querySelector(`#remark-${id} form`);
    for (const name of ["text", "kind"]) formData.set(`${name}-${id}`, elements[name].value);
  }
});

function addRow(table) {
  const blank = table.querySelector("template").innerHTML;
  const body = table.querySelector("tbody");
  body.insertAdjacentHTML("beforeend", blank.replaceAll("__row__", table.dataset.rows++));
  return body.lastElementChild;
}

document.addEventListener("click", ({ target }) => {
  const form = target.closest("form");
  if (target.matches("[data-add-row]")) addRow(target.closest("[data-rows]")).querySelector("input, select").focus();
  if (target.matches("[data-empty]")) {
    document.getElementById(target.dataset.empty).replaceChildren();
    dispatchEvent(new Event("resize"));
  }
  if (target.matches("[data-remove-row]")) {
    target.closest("tr").remove();
    form.dispatchEvent(new Event("input", { bubbles: true }));
  }
});

// A choice may be pasted in its words. One that is not offered is kept, so that the portal refuses it by name.
function put(input, value) {
  if (!input.options) return (input.value = value);
  const same = (words) => words.localeCompare(value, undefined, { sensitivity: "base" }) === 0;
  const option = [...input.options].find((each) => same(each.value) || same(each.text));
  (option ?? input.appendChild(new Option(value))).selected = true;
}

// A block copied from a spreadsheet fills the cells from here, and adds the rows that it needs.
document.addEventListener("paste", (event) => {
  const table = event.target.closest?.("[data-rows]");
  const text = event.clipboardData.getData("text").replace(/[\r\n]+$/, "");
  if (!table || event.target.matches("textarea") || !/[\t\n]/.test(text)) return;
  event.preventDefault();
  const inputsOf = (row) => [...row.querySelectorAll("input:not([type=hidden]), select")];
  let row = event.target.closest("tr");
  const column = inputsOf(row).indexOf(event.target);
  for (const line of text.split(/\r?\n/)) {
    row ??= addRow(table);
    line.split("\t").forEach((value, index) => {
      const input = inputsOf(row)[column + index];
      if (input) put(input, value.trim());
    });
    row = row.nextElementSibling;
  }
  event.target.dispatchEvent(new Event("input", { bubbles: true }));
});

document.querySelector("main:not(:has(#said)) .errorlist")?.scrollIntoView({ block: "center" });
