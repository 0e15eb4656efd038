// A team's readings: a grid that grows, and keeps unsaved cells on this device.

import { store } from "./draft.js";
import { announce, typedEarly } from "./early.js";
import { enableGrid } from "./grid.js";

const form = document.getElementById("readings");
const key = `hydrolab-${form.dataset.store}`;
const saved = JSON.parse(form.elements.seen.value);
const body = form.querySelector(".grid tbody");
const cells = () => [...form.querySelectorAll(".box input, .box select")];
const MOST_ROWS = 200;

function growTo(rows) {
  while (body && body.rows.length < Math.min(rows, MOST_ROWS)) {
    const [row, index] = [body.lastElementChild.cloneNode(true), body.rows.length];
    row.querySelector("th").textContent = index + 1;
    for (const input of row.querySelectorAll("input")) {
      input.id = input.name = input.name.replace(/\d+$/, index);
      input.value = "";
      input.ariaLabel = input.ariaLabel.replace(/\d+$/, index + 1);
      input.removeAttribute("aria-describedby");
      input.closest(".box").className = "box";
      input.nextElementSibling.replaceWith(document.createElement("small"));
    }
    body.append(row);
  }
}

const rowOf = (name = "") => Number(name.split(".")[2] ?? -2);

form.addEventListener("input", ({ target }) => {
  growTo(rowOf(target.name) + 2);
  const unsaved = cells().filter((cell) => cell.value !== (saved[cell.name] ?? ""));
  store(key, unsaved.map((cell) => [cell.name, saved[cell.name] ?? "", cell.value]));
});

document.addEventListener("paste", (event) => {
  growTo(rowOf(document.activeElement.name) + event.clipboardData.getData("text/plain").split("\n").length);
});

enableGrid(form);

// An unsaved cell comes back only if nobody has saved another value there since.
const early = typedEarly(form);
const kept = (store(key) ?? []).filter(([name, was]) => (saved[name] ?? "") === was && !early.includes(form.elements[name]));
store(key, kept.length ? kept : null);
for (const [name, , text] of kept) {
  growTo(rowOf(name) + 2);
  if (form.elements[name]) form.elements[name].value = text;
}
early.forEach(announce);
