// Lets a picture be zoomed and dragged. The style sheet starts it at a size that can be read.

import { all, button, make } from "./dom.js";

const ZOOM_STEP = 1.25;
const MOST_ZOOM = 2.5;

/** @param {HTMLElement} picture */
export function addZoom(picture) {
  const [frame, drawing] = [all(".frame", picture)[0], all("svg", picture)[0]];
  const [width, height] = ["width", "height"].map((name) => Number(drawing.getAttribute(name)));
  const scaleNow = () => drawing.getBoundingClientRect().width / width;
  const scaleToFit = () => Math.min(1, frame.clientWidth / width, frame.clientHeight / height);

  /** @param {number} wanted */
  const zoom = (wanted) => {
    const scale = Math.min(MOST_ZOOM, Math.max(Math.min(scaleToFit(), 0.5), wanted));
    const growth = scale / scaleNow();
    // What is in the middle stays there.
    const [x, y] = [frame.clientWidth / 2, frame.clientHeight / 2];
    const [left, top] = [(frame.scrollLeft + x) * growth - x, (frame.scrollTop + y) * growth - y];
    frame.style.setProperty("--zoomed", `${Math.floor(scale * width)}px`);
    frame.scrollTo(left, top);
  };

  const buttons = [
    button("−", () => zoom(scaleNow() / ZOOM_STEP), "Zoom out"),
    button("+", () => zoom(scaleNow() * ZOOM_STEP), "Zoom in"),
    button("Fit", () => zoom(scaleToFit()), "Show all of it"),
  ];
  picture.append(make("div", "zoom", ...buttons));

  // A finger scrolls it already.
  frame.addEventListener("pointermove", (event) => {
    if (event.pointerType === "mouse" && event.buttons === 1 && event.target !== frame) {
      frame.scrollBy(-event.movementX, -event.movementY);
    }
  });

  // A wide tree would otherwise open on an empty corner.
  const root = all(".node text", drawing).find((label) => label.textContent);
  if (root) frame.scrollLeft = Number(root.getAttribute("x")) * scaleNow() - frame.clientWidth / 2;
}
