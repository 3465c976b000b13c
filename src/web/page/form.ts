// The fields of "Check my answers". The engine lays them out, and the page keeps what is typed into them.

import { all } from "views/dom.js";
import type { Control } from "./elements";
import type { Fields } from "./protocol";
import { answerGroup, type Work } from "./work";

/** Each section on the page, with the markup that it came from. */
const origins = new WeakMap<Element, string>();

export function fieldsIn(root: ParentNode): Control[] {
  return all("[data-key]", root) as Control[];
}

/** Only the fields on show count. Answers about rules that have since gone are kept, but never marked. */
export function typedIn(root: ParentNode): Fields {
  return fieldsIn(root).map((field) => [field.dataset.key ?? "", field.value]);
}

/** A field's key is a JSON list that starts with the number of its question. */
export function questionOf(field: Control): number {
  return (JSON.parse(field.dataset.key ?? "") as [number])[0];
}

/** Replaces only the sections that have changed, since the student is typing in one of them. */
export function showForm(root: HTMLElement, form: DocumentFragment, work: Work): void {
  const typing = fieldsIn(root).find((field) => field === document.activeElement);
  const wanted: Element[] = [];
  for (const section of Array.from(form.children)) {
    const markup = section.outerHTML;
    const same = Array.from(root.children).find((old) => origins.get(old) === markup && !wanted.includes(old));
    origins.set(section, markup);
    wanted.push(same ?? section);
  }
  const caret = typing instanceof HTMLSelectElement ? undefined : typing?.selectionStart;
  for (const old of Array.from(root.children)) {
    if (!wanted.includes(old)) old.remove();
  }
  for (const [index, section] of wanted.entries()) {
    if (root.children[index] !== section) root.insertBefore(section, root.children[index] ?? null);
  }

  const answers = work.answers[answerGroup(work)] ?? {};
  for (const field of fieldsIn(root)) {
    const answer = answers[field.dataset.key ?? ""] ?? "";
    if (field.value !== answer) field.value = answer;
    if (typing && field !== typing && field.dataset.key === typing.dataset.key) {
      field.focus();
      if (typeof caret === "number" && !(field instanceof HTMLSelectElement)) field.setSelectionRange(caret, caret);
    }
  }
}

/** Up, Down and Enter move between the rows of a grid, as in a spreadsheet. */
export function moveInGrid(event: KeyboardEvent): void {
  const field = event.target;
  if (!(field instanceof HTMLInputElement) || !["ArrowUp", "ArrowDown", "Enter"].includes(event.key)) return;
  const [cell, row] = [field.closest("td"), field.closest("tr")];
  const next = event.key === "ArrowUp" ? row?.previousElementSibling : row?.nextElementSibling;
  const below = cell && next?.children.item(cell.cellIndex)?.querySelector("input");
  if (!below) return;
  event.preventDefault();
  below.focus();
}
