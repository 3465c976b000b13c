// Lets the cells of a wide table show whole productions, or only their numbers.

import { all, button, make } from "./dom.js";

/** @param {HTMLElement} table */
export function addDetailSwitch(table) {
  const box = table.parentElement;
  if (!box) return;
  const inWords = table.dataset.detail === "full" ? "full" : "brief";
  const key = keyToNumbers(table);
  const toggle = button("", () => show(table.dataset.detail === "numbers" ? inWords : "numbers"));

  /** @param {string} detail */
  const show = (detail) => {
    table.dataset.detail = detail;
    key.hidden = detail !== "numbers";
    toggle.textContent = key.hidden ? "Show numbers" : "Show productions";
  };

  box.before(make("div", "detail", toggle));
  box.after(key);
  show(table.dataset.detail ?? inWords);
}

/** @param {HTMLElement} table */
function keyToNumbers(table) {
  /** @type {Map<number, HTMLElement>} */
  const lines = new Map();
  for (const line of all("[data-number]", table)) lines.set(Number(line.dataset.number), line);
  const key = make("ol", "key");
  for (const [number, line] of [...lines].sort((one, other) => one[0] - other[0])) {
    const entry = make("li", "", ...Array.from(line.childNodes, (node) => node.cloneNode(true)));
    entry.value = number;
    // The sign of a conflict belongs to the cell.
    entry.querySelector(".bad")?.remove();
    key.append(entry);
  }
  return key;
}
