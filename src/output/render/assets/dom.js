// Small helpers that every script of the views uses.

/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {HTMLElement[]}
 */
export const all = (selector, within = document) => Array.from(within.querySelectorAll(selector));

/**
 * A new element. Its text is never read as markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
export function make(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} action
 * @param {string} label What a screen reader says, where the text is only a sign.
 */
export function button(text, action, label = "") {
  const element = make("button", "", text);
  element.type = "button";
  if (label) element.title = element.ariaLabel = label;
  element.addEventListener("click", action);
  return element;
}

/**
 * Gives a class to `chosen` alone, of all that is in `box`.
 * @param {Element} box
 * @param {string} name
 * @param {(Element | undefined)[]} chosen
 */
export function mark(box, name, chosen) {
  for (const element of all(`.${name}`, box)) element.classList.remove(name);
  for (const element of chosen) element?.classList.add(name);
}

/**
 * Scrolls a box, and never the page, no further than it must to show `element` clear of a table's headings.
 * @param {Element | null | undefined} box
 * @param {Element | undefined} element
 */
export function follow(box, element) {
  if (!box || !element) return;
  const margin = 20;
  const [outer, inner] = [box.getBoundingClientRect(), element.getBoundingClientRect()];
  const left = outer.left + (box.querySelector("th[scope=row]")?.clientWidth ?? 0);
  const top = outer.top + (box.querySelector("thead")?.clientHeight ?? 0);
  const [right, bottom] = [outer.left + box.clientWidth, outer.top + box.clientHeight];
  // Of something too large, the start is shown.
  /** @type {(before: number, after: number) => number} */
  const shift = (before, after) => Math.min(before - margin, Math.max(0, margin - after));
  box.scrollBy(shift(inner.left - left, right - inner.right), shift(inner.top - top, bottom - inner.bottom));
}
