// Plays a trace. Each row has a cue that says what goes with it.

import { all, button, follow, mark } from "./dom.js";

/**
 * What one step shows. A cell is a row and a column.
 * @typedef {object} Cue
 * @property {number} read
 * @property {[number, number]} tokens
 * @property {number} inHand
 * @property {number[][]} cells
 * @property {number[][]} sources
 * @property {number[]} rows
 * @property {number[][]} fills
 * @property {number | null} state
 * @property {[number, number] | null} edge
 * @property {number[]} nodes
 * @property {number[]} reveals
 */

const MILLISECONDS_FOR_A_STEP = 900;
/** A tree of no more nodes than this may fit its pane whole. */
const NODES_KEPT_IN_SIGHT = 12;

/** @type {Record<string, string | undefined>} */
const BUTTON_OF_KEY = { Home: "first", ArrowLeft: "back", " ": "play", ArrowRight: "next", End: "last" };

/**
 * Lights some of what is in `box`, and shows as much of that as fits, the first above all.
 * @param {Element | undefined} box
 * @param {(Element | undefined)[]} chosen
 */
function light(box, chosen) {
  if (!box) return;
  mark(box, "lit", chosen);
  for (const element of [...chosen].reverse()) follow(box, element);
}

/**
 * Shows a pane, with a copy of the next thing of its kind on the page, or else of the first.
 * @param {HTMLElement} pane
 * @param {HTMLElement[]} candidates
 */
function fillPane(pane, candidates) {
  const follows = candidates.find((each) => pane.compareDocumentPosition(each) & Node.DOCUMENT_POSITION_FOLLOWING);
  const original = follows ?? candidates.at(0);
  if (!original) return;
  pane.append(original.cloneNode(true));
  pane.hidden = false;
  // The row's label is in sight, so a cell need not repeat it.
  for (const table of all("[data-detail=full]", pane)) table.dataset.detail = "brief";
}

/**
 * A pane can be put away, to give the others its room.
 * @param {HTMLElement} player
 * @param {() => void} redraw
 */
function addSwitches(player, redraw) {
  const panes = all(".pane:not([hidden])", player);
  const count = () => (player.dataset.panes = String(panes.filter((pane) => !pane.hidden).length));
  count();
  if (panes.length < 2) return;
  for (const pane of panes) {
    const toggle = button(pane.ariaLabel ?? "", () => {
      pane.hidden = !pane.hidden;
      toggle.ariaPressed = String(!pane.hidden);
      count();
      redraw();
    });
    toggle.ariaPressed = "true";
    all(".switches", player)[0].append(toggle);
  }
}

/**
 * Gives a function that shows one step in every part of the player.
 * @param {HTMLElement} player
 * @param {HTMLElement[]} rows
 * @param {Cue[]} cues
 */
function stage(player, rows, cues) {
  /** @type {(selector: string) => HTMLElement | undefined} */
  const part = (selector) => all(selector, player)[0];
  const [stack, tape, action] = [".stack", ".tape", ".action"].map(part);
  const [steps, table, machine, growth] = [".steps .scroll", ".cells .scroll", ".machine .frame", ".growth .frame"].map(part);
  const [tokens, nodes] = [all(".tape span", player), all(".node", player)];
  const grid = all(".cells tbody tr", player).map((row) => all("td", row));

  /** @param {number} step */
  const showStack = (step) => {
    if (!stack) return;
    const template = rows[step].querySelector("template");
    const entries = Array.from(template?.content.children ?? [], (entry) => document.importNode(entry, true));
    stack.replaceChildren(...("topLast" in player.dataset ? [...entries].reverse() : entries));
    mark(stack, "lit", entries.slice(0, cues[step].inHand));
    follow(stack, entries[0]);
  };

  /** @param {number} step */
  const showTable = (step) => {
    if (!table) return;
    /** @param {number[]} cell */
    const at = ([row, column]) => grid[row]?.[column];
    mark(table, "unfilled", cues.slice(step + 1).flatMap((cue) => cue.fills).map(at));
    mark(table, "source", cues[step].sources.map(at));
    light(table, cues[step].cells.map(at));
  };

  /** @param {Cue} cue */
  const showMachine = ({ state, edge }) => {
    if (!machine) return;
    mark(machine, "source", edge ? all(`[data-state="${edge[1]}"]`, machine) : []);
    light(machine, all(`[data-state="${state}"]`, machine).concat(all(`[data-edge="${edge?.join(" ")}"]`, machine)));
  };

  /** @param {number} step */
  const showTree = (step) => {
    if (!growth) return;
    const born = new Set(cues.slice(0, step + 1).flatMap((cue) => cue.reveals));
    mark(growth, "unborn", nodes.filter((_, index) => !born.has(index)));
    mark(growth, "orphan", nodes.filter((node) => !born.has(Number(node.dataset.parent))));
    mark(growth, "lit", cues[step].nodes.map((index) => nodes[index]));
    // A step with no node of its own stays with the last one. What it adds is shown too, as far as that fits.
    const latest = cues.slice(0, step + 1).findLast((cue) => cue.nodes.length > 0) ?? cues[0];
    const others = born.size <= NODES_KEPT_IN_SIGHT ? born : [];
    for (const index of [...latest.nodes, ...latest.reveals, ...others].reverse()) {
      // A node's group reaches up to its parent, so it is the label that is followed.
      follow(growth, nodes[index] && all("rect", nodes[index])[0]);
    }
  };

  /** @param {number} step */
  return (step) => {
    const cue = cues[step];
    if (steps) {
      mark(steps, "source", cue.rows.map((row) => rows[row]));
      mark(steps, "lit", [rows[step]]);
      // The rows are wider than their pane on a phone, where the reader chooses which columns to see.
      const left = steps.scrollLeft;
      follow(steps, rows[step]);
      steps.scrollLeft = left;
    }
    if (tape) mark(tape, "read", tokens.slice(0, cue.read));
    light(tape, tokens.slice(...cue.tokens));
    action?.replaceChildren(...Array.from(all("td", rows[step]).slice(-1)[0].childNodes, (node) => node.cloneNode(true)));
    showStack(step);
    showTable(step);
    showMachine(cue);
    showTree(step);
  };
}

/**
 * Puts the trace, and copies of its table and automaton, into the player's panes. Gives a function that starts it.
 * @param {HTMLElement} player
 * @param {HTMLElement} root The view that it is in.
 */
export function addPlayer(player, root) {
  const trace = /** @type {HTMLElement} */ (player.nextElementSibling);
  const rows = all("tbody tr", trace);
  /** @type {(json: string) => Cue} */
  const readCue = JSON.parse;
  const cues = rows.map((row) => readCue(row.dataset.cue ?? ""));
  all(".steps", player)[0].append(trace);
  const triangles = all(".grid:has(.triangle)", root);
  if (cues.some((cue) => cue.cells.length > 0)) {
    fillPane(all(".cells", player)[0], triangles.length > 0 ? triangles : all(".grid", root));
  }
  if (cues.some((cue) => cue.state !== null)) fillPane(all(".machine", player)[0], all(".automaton", root));

  const draw = stage(player, rows, cues);
  const slider = /** @type {HTMLInputElement} */ (all("input", player)[0]);
  let step = 0;
  let timer = 0;

  /** @param {number} wanted */
  const show = (wanted) => {
    step = Math.max(0, Math.min(rows.length - 1, wanted));
    slider.value = String(step);
    all("output", player)[0].textContent = `Step ${step + 1} of ${rows.length}`;
    draw(step);
  };

  /** @param {boolean} on */
  const play = (on) => {
    window.clearInterval(timer);
    all("[name=play]", player)[0].ariaPressed = String(on);
    if (on && step === rows.length - 1) show(0);
    const advance = () => (step < rows.length - 1 && player.isConnected ? show(step + 1) : play(false));
    timer = on ? window.setInterval(advance, MILLISECONDS_FOR_A_STEP) : 0;
  };

  /** @param {number} wanted */
  const go = (wanted) => {
    play(false);
    show(wanted);
  };

  /** @type {Record<string, () => void>} */
  const commands = {
    first: () => go(0),
    back: () => go(step - 1),
    play: () => play(timer === 0),
    next: () => go(step + 1),
    last: () => go(rows.length),
  };
  for (const [name, command] of Object.entries(commands)) all(`[name=${name}]`, player)[0].addEventListener("click", command);
  rows.forEach((row, index) => row.addEventListener("click", () => go(index)));
  slider.addEventListener("input", () => go(Number(slider.value)));

  // The keys are the player's only while the focus is in it, and not in a table or a picture that has its own use for them.
  player.addEventListener("keydown", (event) => {
    const [command, target] = [BUTTON_OF_KEY[event.key], /** @type {HTMLElement} */ (event.target)];
    const pressesButton = event.key === " " && target instanceof HTMLButtonElement;
    if (!command || pressesButton || target.closest(".pane:not(.steps)")) return;
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    commands[command]();
  });

  addSwitches(player, () => show(step));
  player.hidden = false;
  return () => show(0);
}
