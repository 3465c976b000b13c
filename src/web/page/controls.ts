// The tabs, each view's choices and the conventions: from the work to the controls, and back.

import { all, button, make } from "views/dom.js";
import { byId, type Control, controlNamed, formById } from "./elements";
import { current, edit, editWithUndo, look } from "./session";
import { CONVENTIONS, OPTIONS, READING, showsAssignment, without, type Work } from "./work";

const controls = formById("controls");
const conventions = formById("conventions");

/** Whether the page has controls for the view and the choices of work from elsewhere. */
export function isOffered(work: Work): boolean {
  for (const [name, value] of Object.entries({ view: work.view, ...work.options })) {
    const choices = all(`[name=${name}][type=radio], [name=${name}] option`, controls) as Control[];
    if (choices.length > 0 && !choices.some((choice) => choice.value === value)) return false;
  }
  return true;
}

/** Setting a field to what it holds would move its caret. */
function setValue(control: { value: string }, value: string): void {
  if (control.value !== value) control.value = value;
}

export function showControls(work: Work): void {
  for (const [name, value] of Object.entries({ view: work.view, input: work.input, ...work.options })) {
    setValue(controlNamed(controls, name), value);
  }
  for (const name of [...READING, ...CONVENTIONS]) {
    const control = controlNamed(conventions, name);
    if (control.value.trim() !== (work.settings[name] ?? "")) control.value = work.settings[name] ?? "";
    // A settings file may spell out what is usual, which a list has as its first choice.
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0) control.selectedIndex = 0;
  }
  for (const element of all("[data-views]")) {
    const isForView = element.dataset.views?.split(" ").includes(work.view);
    element.hidden = !isForView || ("own" in element.dataset && showsAssignment(work));
  }
  document.body.dataset.view = work.view;
  byId("own").hidden = showsAssignment(work);
  // A phone starts with the grammar as read folded away, but an assignment has no other.
  if (byId("assignment").hidden && showsAssignment(work)) byId("as-read").setAttribute("open", "");
  byId("assignment").hidden = !showsAssignment(work);
  byId("assigned-conventions").hidden = !showsAssignment(work);
  for (const control of all("input, select", conventions)) control.toggleAttribute("disabled", showsAssignment(work));
  byId("name").textContent = work.name;
  showOverrides(work);
}

/** A setting that changes how the grammar is read must not be out of sight, for it may have come with a link. */
function showOverrides(work: Work): void {
  const chips = [];
  for (const name of READING.filter((key) => key in work.settings)) {
    const control = controlNamed(conventions, name) as Control;
    const label = control.parentElement?.firstChild?.textContent ?? name;
    const value = control instanceof HTMLSelectElement ? control.selectedOptions[0].text : `is ${control.value}`;
    const remove = (): void => editWithUndo({ settings: without(current().settings, [name]) }, "That is guessed again.");
    chips.push(make("span", "", `${label}${value} `, button("×", remove, `Remove: ${label}${value}`)));
  }
  byId("overrides").replaceChildren(...chips);
}

export function addControls(): void {
  for (const form of [controls, conventions]) form.addEventListener("submit", (event) => event.preventDefault());

  controls.addEventListener("input", ({ target }) => {
    const { name, value } = target as Control;
    if (name === "view") look(value);
    else if (name === "input") edit({ input: value, picks: [] });
    else if (name === "practice") edit({ options: { ...current().options, practice: value }, picks: [] });
    else if (name in OPTIONS) look(current().view, { [name]: value });
  });
  conventions.addEventListener("input", ({ target }) => {
    const { name, value } = target as Control;
    const settings = without(current().settings, [name]);
    if (value.trim()) settings[name] = value.trim();
    edit({ settings });
  });
  byId("parse-by-table").addEventListener("click", () => look("parse", { engine: current().options.lr }));
}
