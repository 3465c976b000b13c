// Selecting a member of a set, or a cell, shows why it is there, in a panel beside it.

import { button, make } from "./dom.js";

/** The room kept between the panel, what it explains, and the edge of the screen. */
const GAP = 8;

const panelText = make("div", "why-text");
const panel = make("aside", "why", button("×", () => closeReason(true), "Close"), panelText);
/** @type {HTMLElement | undefined} */
let chosen;

/** @param {boolean} keepsFocus Whether the focus goes back to what was selected. */
export function closeReason(keepsFocus = false) {
  if (keepsFocus) chosen?.focus({ preventScroll: true });
  chosen?.classList.remove("chosen");
  chosen = undefined;
  panel.hidden = true;
}

/** Puts the panel under what it explains, or over it if there is more room there. */
function placePanel() {
  if (!chosen || panel.hidden) return;
  const anchor = chosen.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  if (anchor.bottom < 0 || anchor.top > clientHeight) return closeReason();
  const [above, below] = [anchor.top - 2 * GAP, clientHeight - anchor.bottom - 2 * GAP];
  const goesBelow = below >= above || below >= panelText.scrollHeight + GAP;
  panel.style.maxHeight = `${goesBelow ? below : above}px`;
  panel.style.top = `${goesBelow ? anchor.bottom + GAP : anchor.top - GAP - panel.offsetHeight}px`;
  panel.style.left = `${Math.max(GAP, Math.min(anchor.left - 4 * GAP, clientWidth - panel.offsetWidth - GAP))}px`;
}

/**
 * @param {HTMLElement} element
 * @param {Promise<Node | undefined>} pending
 */
export async function showReason(element, pending) {
  closeReason();
  chosen = element;
  element.classList.add("chosen");
  const reason = await pending;
  if (!reason || chosen !== element) return;
  panelText.replaceChildren(reason);
  panel.hidden = false;
  panelText.scrollTop = 0;
  placePanel();
}

/** @param {(why: string) => Promise<Node | undefined>} explain Is given an element's `data-why`. */
export function addReasons(explain) {
  panel.hidden = true;
  panel.ariaLabel = "Reason";
  panel.ariaLive = "polite";
  document.body.append(panel);

  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element) || panel.contains(target)) return;
    const element = target.closest("[data-why]");
    if (element instanceof HTMLElement) void showReason(element, explain(element.dataset.why ?? ""));
    else if (!chosen?.contains(target)) closeReason();
  });
  document.addEventListener("keydown", (event) => {
    const { key, target } = event;
    if (key === "Escape") closeReason(true);
    if (key === "Enter" || key === " ") {
      if (!(target instanceof HTMLElement) || target.dataset.why === undefined) return;
      event.preventDefault();
      void showReason(target, explain(target.dataset.why));
    }
    // The focus stays in the table, so these keys scroll a long reason from there.
    if (!panel.hidden && (key === "PageDown" || key === "PageUp")) {
      event.preventDefault();
      panelText.scrollBy(0, (key === "PageDown" ? 0.8 : -0.8) * panelText.clientHeight);
    }
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Node && target !== chosen && !panel.contains(target)) closeReason();
  });
  document.addEventListener("scroll", placePanel, { capture: true, passive: true });
  window.addEventListener("resize", placePanel);
}
