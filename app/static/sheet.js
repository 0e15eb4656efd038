// The lab page: shows how each entry was read, and the formula of the cell that is being filled in.

import { keepDraft } from "./draft.js";
import { enableGrid } from "./grid.js";

const form = document.getElementById("sheet");
const words = document.getElementById("sheet-words").dataset;
const cells = [...form.querySelectorAll(".box input, .box select")];
const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

const bar = make("div", { className: "formula-bar" });
const pasteNote = make("p", { className: "notice", role: "status" });
let current;

function valueOf(key, row) {
  for (const name of [`c.${key}.${row}`, `c.${key}`]) {
    const cell = form.elements[name];
    if (cell) return cell.selectedOptions?.[0].text ?? (cell.closest(".box").dataset.read || cell.value || "?");
    const shown = form.querySelector(`[data-value="${name}"]`);
    if (shown) return shown.textContent;
  }
  return "?";
}

function showBar(cell) {
  current = cell;
  const [, key, row] = cell.name.split(".");
  const formula = form.querySelector(`[data-formula="${key}"]`).cloneNode(true);
  formula.querySelector(".uses").hidden = false;
  for (const use of formula.querySelectorAll("[data-use]")) {
    use.querySelector("span").textContent = valueOf(use.dataset.use, row);
  }
  // Of a formula with cases, the bar has room for the one that the row's own word picks.
  const lines = [...formula.querySelectorAll(".maths")];
  const chosen = [...formula.querySelectorAll("[data-use] span")].map((use) => use.textContent);
  const picked = lines.find((line) => [...line.querySelectorAll("span:first-child mtext")].some((word) => chosen.includes(word.textContent.replaceAll("\u00a0", " "))));
  if (picked) for (const line of lines) line.hidden = line !== picked;
  const { read, remark } = cell.closest(".box").dataset;
  const reading = make("p", { className: remark ? "error" : "" });
  reading.textContent = [read && `${words.readAs} ${read}`, remark].filter(Boolean).join(" · ");
  bar.replaceChildren(reading, ...formula.children);
  if (bar.parentNode !== cell.closest(".entry")) cell.closest(".entry").append(bar);
}

function showReading(cell, { read = "", problem = "" } = {}) {
  const box = cell.closest(".box");
  const plain = (text) => text.trim().replace(",", ".").replace("-", "−").replace(/(\.\d*?)0*$/, "$1").replace(/\.$/, "");
  Object.assign(box.dataset, { read, remark: problem });
  box.className = problem ? "box invalid" : "box edited";
  box.querySelector("small b").textContent = problem ? words.invalid : "";
  box.querySelector("small span").textContent = read && plain(read) !== plain(cell.value) ? `= ${read}` : "";
  cell.setAttribute("aria-invalid", Boolean(problem));
}

function reportPaste(pasted, leftOut, undo) {
  const button = make("button", { type: "button", className: "small", textContent: words.undo });
  button.addEventListener("click", () => {
    undo();
    pasteNote.remove();
    current.focus();
  });
  pasteNote.replaceChildren(`${words.pasted} ${pasted}. `, leftOut ? `${words.leftOut} ${leftOut}. ` : "", button);
  pasteNote.classList.toggle("bad", leftOut > 0);
  bar.before(pasteNote);
}

function spreadsheetText(data) {
  const given = [...data.querySelectorAll("[data-given]")].map((each) => [
    each.dataset.given,
    each.querySelector("b").textContent,
    each.dataset.unit,
  ]);
  const rows = [...data.querySelectorAll("tr")].map((row) => [...row.cells].map((cell) => cell.textContent.trim()));
  return [...given, ...(given.length && rows.length ? [[]] : []), ...rows].map((row) => row.join("\t")).join("\n");
}

// The newer clipboard API is missing on a classroom network without TLS.
function copy(text) {
  const fill = (event) => {
    event.clipboardData.setData("text/plain", text);
    event.preventDefault();
  };
  document.addEventListener("copy", fill);
  const isCopied = document.execCommand("copy");
  document.removeEventListener("copy", fill);
  return isCopied ? Promise.resolve() : navigator.clipboard.writeText(text);
}

for (const button of form.querySelectorAll("[data-copy]")) {
  const label = button.textContent;
  button.hidden = false;
  button.addEventListener("click", async () => {
    await copy(spreadsheetText(button.closest(".card").querySelector("[data-copyable]")));
    button.textContent = button.dataset.copy;
    setTimeout(() => (button.textContent = label), 2000);
  });
}

form.addEventListener("focusin", ({ target }) => {
  if (!cells.includes(target)) return;
  showBar(target);
  const isCovered = target.getBoundingClientRect().bottom > bar.getBoundingClientRect().top;
  if (isCovered) target.scrollIntoView({ block: "nearest", inline: "nearest" }); // its margin leaves room for the bar
});
form.addEventListener("input", ({ target }) => {
  if (!cells.includes(target)) return;
  showReading(target);
  if (target === current) bar.firstChild.textContent &&= "\u00a0"; // out of date, but the bar should not jump
});
const [wrong, carried] = [".wrong", ".carried"].map((verdict) => cells.filter((cell) => cell.closest(`.box${verdict}`)));
const isEdited = (cell) => cell.closest(".edited");
form.addEventListener("submit", (event) => {
  const filled = cells.filter((cell) => cell.value.trim()).length;
  const isStale = carried.length && wrong.some(isEdited) && !carried.some(isEdited);
  const doubt = isStale ? words.someStale : filled && filled < cells.length && words.someBlank;
  if (event.submitter?.value === "submit" && doubt && !confirm(doubt)) event.preventDefault();
});

// Reloading the answer to a form must fetch the page, not send the form again.
if ("posted" in form.dataset) history.replaceState(null, "", location.href);

enableGrid(form, reportPaste);
keepDraft(form, (readings) => {
  for (const cell of cells) if (cell.closest(".edited, .invalid")) showReading(cell, readings[cell.name]);
  if (current) showBar(current);
});
