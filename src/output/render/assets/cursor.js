// Makes all that can be selected in one table a single stop for Tab. The arrow keys move within it.

import { all, follow } from "./dom.js";

/** @param {HTMLElement} group */
export function addCursor(group) {
  const stops = all("[data-why]", group);
  if (stops.length === 0) return;
  let current = stops[0];
  current.tabIndex = 0;

  /** @param {HTMLElement} stop */
  const moveTo = (stop) => {
    current.removeAttribute("tabindex");
    current = stop;
    current.tabIndex = 0;
    current.focus({ preventScroll: true });
  };

  group.addEventListener("click", ({ target }) => {
    const stop = target instanceof Element ? target.closest("[data-why]") : null;
    if (stop instanceof HTMLElement) moveTo(stop);
  });
  group.addEventListener("keydown", (event) => {
    if (event.target !== current || event.altKey || event.ctrlKey || event.metaKey) return;
    const next = neighbour(stops, current, event.key);
    if (!next) return;
    event.preventDefault();
    moveTo(next);
    next.scrollIntoView({ block: "nearest", inline: "nearest" });
    follow(next.closest(".scroll"), next);
  });
}

/**
 * Where a key leads. Nothing, if it is no key for moving.
 * @param {HTMLElement[]} stops
 * @param {HTMLElement} current
 * @param {string} key
 */
function neighbour(stops, current, key) {
  const place = stops.indexOf(current);
  switch (key) {
    case "ArrowLeft":
      return stops[place - 1] ?? current;
    case "ArrowRight":
      return stops[place + 1] ?? current;
    case "ArrowUp":
      return nearestInNextRow(stops.slice(0, place).reverse(), current);
    case "ArrowDown":
      return nearestInNextRow(stops.slice(place + 1), current);
    default:
      return undefined;
  }
}

/**
 * @param {HTMLElement[]} stops In the order in which they are passed.
 * @param {HTMLElement} current
 */
function nearestInNextRow(stops, current) {
  const row = stops.find((stop) => stop.closest("tr") !== current.closest("tr"))?.closest("tr");
  if (!row) return current;
  const left = current.getBoundingClientRect().left;
  /** @param {HTMLElement} stop */
  const distance = (stop) => Math.abs(stop.getBoundingClientRect().left - left);
  return all("[data-why]", row).sort((one, other) => distance(one) - distance(other))[0];
}
