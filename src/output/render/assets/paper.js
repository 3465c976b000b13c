// Lays a page out for print, where nothing can scroll. What is added here is shown only on paper.

import { all, make } from "./dom.js";

/** The pixels across a sheet of A4 or Letter, less its margins. */
const PAPER_WIDTH = 680;
/** The print style sheet's type and padding, as the width of a character and of a cell's margins. */
const CHARACTER_WIDTH = 6.9;
const CELL_MARGINS = 10;
/** A longer line wraps in its cell. */
const LONGEST_LINE = 30;

/** @param {HTMLElement} cell */
function widthOnPaper(cell) {
  const detail = cell.closest("table")?.dataset.detail;
  const lines = all(":scope > div", cell);
  let longest = 1;
  for (const line of lines.length > 0 ? lines : [cell]) {
    let text = line.textContent;
    if (line.dataset.number && detail === "numbers") text = line.dataset.number;
    if (line.dataset.number && detail === "brief") text = line.lastElementChild?.textContent ?? "";
    longest = Math.max(longest, text.length);
  }
  return Math.min(longest, LONGEST_LINE) * CHARACTER_WIDTH + CELL_MARGINS;
}

/**
 * The columns of a matrix, in runs that each fit on paper beside the labels of the rows.
 * @param {HTMLElement} table
 */
function runsOfColumns(table) {
  const widths = all("th[scope=col]", table).map(widthOnPaper);
  let labels = 0;
  for (const row of all("tbody tr", table)) {
    labels = Math.max(labels, widthOnPaper(all("th", row)[0]));
    all("td", row).forEach((cell, column) => (widths[column] = Math.max(widths[column], widthOnPaper(cell))));
  }
  const runs = [{ start: 0, end: 0 }];
  let used = labels;
  for (const [column, width] of widths.entries()) {
    if (used + width > PAPER_WIDTH && used > labels) {
      runs.push({ start: column, end: column });
      used = labels;
    }
    runs[runs.length - 1].end += 1;
    used += width;
  }
  return runs;
}

/**
 * A copy of a matrix with only some of its columns.
 * @param {HTMLElement} table
 * @param {{ start: number, end: number }} run
 */
function partOfMatrix(table, { start, end }) {
  const copy = /** @type {HTMLElement} */ (table.cloneNode(true));
  for (const row of all("tr", copy)) {
    let column = 0;
    // A heading over a group spans several columns.
    for (const cell of all("td, th[scope=col], th[colspan], th.faint", row)) {
      const span = Number(cell.getAttribute("colspan") ?? 1);
      const kept = Math.min(end, column + span) - Math.max(start, column);
      if (kept > 0) cell.setAttribute("colspan", String(kept));
      else cell.remove();
      column += span;
    }
  }
  return copy;
}

/**
 * @param {HTMLElement} original
 * @param {Node[]} parts
 */
function printInsteadOf(original, parts) {
  original.classList.add("off-paper");
  original.after(make("div", "on-paper", ...parts));
}

function layOutForPaper() {
  if (all(".on-paper").length > 0) return;
  for (const box of all(":not(.pane) > .grid")) {
    const table = all("table", box)[0];
    const runs = runsOfColumns(table);
    if (runs.length === 1) continue;
    /** @param {number} index */
    const caption = (index) => make("h3", "", `Part ${index + 1} of ${runs.length}`);
    printInsteadOf(box, runs.flatMap((run, index) => [caption(index), partOfMatrix(table, run)]));
  }
  for (const template of /** @type {HTMLTemplateElement[]} */ (all("template.for-paper"))) {
    if (template.parentElement) printInsteadOf(template.parentElement, [template.content.cloneNode(true)]);
  }
}

function layOutForScreen() {
  for (const copy of all(".on-paper")) copy.remove();
  for (const original of all(".off-paper")) original.classList.remove("off-paper");
}

export function addPaperLayout() {
  window.addEventListener("beforeprint", layOutForPaper);
  window.addEventListener("afterprint", layOutForScreen);
  // A preview of print may change the medium without those events.
  const print = window.matchMedia("print");
  print.addEventListener("change", () => (print.matches ? layOutForPaper() : layOutForScreen()));
}
