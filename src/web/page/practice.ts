// "Be the parser": the student's moves. The engine makes them all again for each new one.

import { all } from "views/dom.js";
import { byId, controlNamed, formById } from "./elements";
import { current, edit } from "./session";

export function addPractice(): void {
  const form = formById("moves");
  const move = (pick: string): void => edit({ picks: [...current().picks, pick] });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const field = controlNamed(form, "move");
    if (field.value.trim()) move(field.value);
    field.value = "";
  });
  for (const button of all("[data-move]", form)) button.addEventListener("click", () => move(button.dataset.move ?? ""));
  byId("again").addEventListener("click", () => edit({ picks: [] }));
}
