// Brings a view to life, whether it is a whole report or a part of the web page.

import { addCursor } from "./cursor.js";
import { all, button, make } from "./dom.js";
import { addDetailSwitch } from "./grids.js";
import { addZoom } from "./pictures.js";
import { addPlayer } from "./player.js";

/** With fewer sections than this, nobody needs a list of them. */
const FEWEST_LISTED = 3;

/** @param {HTMLElement} root */
export function enliven(root) {
  // The player copies a table and a picture, so it comes before anything is added to those.
  const starters = all(".player", root).map((player) => addPlayer(player, root));
  for (const picture of all(".picture", root)) addZoom(picture);
  for (const table of all(":not(.pane) > .grid > [data-detail]", root)) addDetailSwitch(table);
  for (const group of all(".parts, :not(.parts) > .scroll", root)) addCursor(group);
  for (const start of starters) start();
  addContents(root);
}

/**
 * Shows at the top what lies further down.
 * @param {HTMLElement} root
 */
function addContents(root) {
  const [header, headings] = [all("header", root).at(0), all("section > h2", root)];
  if (!header || headings.length < FEWEST_LISTED) return;
  const contents = make("nav", "contents");
  contents.ariaLabel = "Sections";
  for (const heading of headings) {
    heading.tabIndex = -1;
    contents.append(
      button(heading.textContent, () => {
        heading.focus({ preventScroll: true });
        heading.parentElement?.scrollIntoView({ block: "start" });
      }),
    );
  }
  header.append(contents);
}
