// The script of a report that stands alone. Its reasons are in the page, as templates.

import { all, make } from "./dom.js";
import { addPaperLayout } from "./paper.js";
import { addReasons } from "./reasons.js";
import { enliven } from "./views.js";

document.body.classList.add("scripted");
enliven(document.body);
addPaperLayout();
addReasons((why) => {
  const template = /** @type {HTMLTemplateElement} */ (document.getElementById(`why-${why}`));
  return Promise.resolve(template.content.cloneNode(true));
});

const firstWithReasons = all("section").find((section) => section.querySelector(":scope > .scroll [data-why]"));
firstWithReasons?.append(make("p", "tip", "Select a member of a set, or a cell, to see why it is there."));
