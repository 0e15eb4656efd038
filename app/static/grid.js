// Makes the cells behave like a spreadsheet's: arrows, Enter, and pasting a block.

import { announce } from "./early.js";

const CELL = ".box input, .box select";

// The cells around this one, as rows. A list of single cells is one column.
function blockOf(cell) {
  const block = cell.closest("[data-block]");
  const lines = block.rows ? [...block.rows] : [...block.children];
  const rows = lines.map((line) => [...line.querySelectorAll(CELL)]).filter((row) => row.length);
  const row = rows.findIndex((each) => each.includes(cell));
  return { rows, row, column: rows[row].indexOf(cell), isGrid: Boolean(block.rows) };
}

function neighbour(cell, key, shift) {
  const { rows, row, column } = blockOf(cell);
  const everyCell = [...cell.form.querySelectorAll(CELL)];
  const before = everyCell[everyCell.indexOf(rows[0][0]) - 1];
  const after = everyCell[everyCell.indexOf(rows.at(-1).at(-1)) + 1];
  const [above, below] = [rows[row - 1]?.[column], rows[row + 1]?.[column]];
  // Within typed text, left and right move the caret.
  const isSelect = cell.tagName === "SELECT";
  switch (key) {
    case "Enter":
      return shift ? (above ?? rows.at(-1)[column - 1] ?? before) : (below ?? rows[0][column + 1] ?? after);
    case "ArrowUp":
      return above ?? before;
    case "ArrowDown":
      return below ?? after;
    case "ArrowLeft":
      return isSelect || cell.selectionStart === 0 ? rows[row][column - 1] : null;
    case "ArrowRight":
      return isSelect || cell.selectionEnd === cell.value.length ? rows[row][column + 1] : null;
  }
}

function onKey(event) {
  const { target: cell, key } = event;
  if (!cell.matches(CELL) || event.altKey || event.ctrlKey || event.metaKey || event.isComposing) return;
  if (key === "F2" && cell.setSelectionRange) cell.setSelectionRange(cell.value.length, cell.value.length);
  if (key !== "Enter" && (event.shiftKey || !key.startsWith("Arrow"))) return;
  const next = neighbour(cell, key, event.shiftKey);
  // Enter must not submit, and an arrow must not change a list's choice.
  if (next || key === "Enter" || cell.tagName === "SELECT") event.preventDefault();
  next?.focus();
  next?.select?.();
}

const folded = (text) => text.toLowerCase().replace(/[^\p{L}\d]|ь/gu, "").replace(/[иыї]/g, "і");

// The option that a pasted word means, in either language, in full or cut short.
function optionFor(select, text) {
  const typed = folded(text);
  if (!typed) return "";
  const options = [...select.options].filter((option) => option.value);
  const having = (test) => options.filter((o) => [o.value, ...o.dataset.names.split("|")].map(folded).some(test));
  const stem = typed.length > 7 ? typed.slice(0, -2) : typed;
  const found = [having((name) => name === typed), having((name) => stem.length > 2 && name.startsWith(stem))];
  return found.find((matches) => matches.length === 1)?.[0].value;
}

function pastedRows(text, { rows, row, column, isGrid }) {
  const lines = text.replace(/\r\n?/g, "\n").replace(/\n+$/, "").split("\n").map((line) => line.split("\t"));
  const isValue = (value, offset) => {
    const cell = rows[row][column + offset];
    return cell?.tagName === "SELECT" ? optionFor(cell, value) : /^[\s≈~=+\-−]*[.,]?\d/.test(value);
  };
  const isHeading = (line) => line.some((value) => /\p{L}/u.test(value)) && !line.some(isValue);
  while (isGrid && lines.length > 1 && isHeading(lines[0])) lines.shift();
  return isGrid ? lines : lines.flat().map((value) => [value]);
}

function set(cell, value) {
  cell.value = value;
  announce(cell);
}

function onPaste(event, form, report) {
  const cell = document.activeElement;
  if (!form.contains(cell) || !cell.matches(CELL)) return;
  const text = event.clipboardData.getData("text/plain");
  if (cell.tagName === "INPUT" && !/[\t\n\r]/.test(text)) return;
  event.preventDefault();
  const block = blockOf(cell);
  const replaced = new Map();
  let leftOut = 0;
  pastedRows(text, block).forEach((line, down) =>
    line.forEach((typed, across) => {
      const target = block.rows[block.row + down]?.[block.column + across];
      const value = target?.tagName === "SELECT" ? optionFor(target, typed) : typed.trim();
      if (target && value !== undefined) {
        replaced.set(target, target.value);
        set(target, value);
      } else if (typed.trim()) leftOut += 1;
    }),
  );
  report(replaced.size, leftOut, () => replaced.forEach((value, target) => set(target, value)));
}

function sayWhatWasLeftOut(pasted, leftOut) {
  const note = document.getElementById("left-out");
  Object.assign(note, { hidden: !leftOut, textContent: `${note.closest("form").dataset.leftOut} ${leftOut}` });
}

// `report(pasted, leftOut, undo)` is called after each paste of a block.
export function enableGrid(form, report = sayWhatWasLeftOut) {
  form.addEventListener("keydown", onKey);
  // A list takes no paste of its own; the event goes to the document.
  document.addEventListener("paste", (event) => onPaste(event, form, report));
}
