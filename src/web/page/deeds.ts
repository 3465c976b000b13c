// What the buttons in the engine's advice do.

import { download } from "./downloads";
import type { Deed } from "./protocol";
import { workOnShow } from "./result";
import { current, edit, editWithUndo, look, start } from "./session";
import { PLAIN_NAME, READING, withGrammar } from "./work";

function perform(deed: Deed): void {
  const work = current();
  switch (deed.do) {
    case "set":
      return editWithUndo({ settings: { ...work.settings, [deed.key]: deed.value } }, "The grammar is now read that way.");
    case "replace": {
      const next = { ...withGrammar(work, PLAIN_NAME, deed.text), view: "table" };
      // The old grammar is there to compare with, if it reads the same without its file's name and its settings.
      if (work.name.endsWith(".bnf") && !READING.some((key) => key in work.settings)) next.second = work.grammar;
      return start(next, "The editor has the new grammar.");
    }
    case "add": {
      const grammar = deed.first ? deed.lines + work.grammar : `${work.grammar.trimEnd()}\n${deed.lines}`;
      return editWithUndo({ grammar }, "The declaration is added.");
    }
    case "parse": {
      const options = { ...work.options, engine: deed.engine ?? work.options.engine };
      return edit({ input: deed.input, view: "parse", picks: [], options });
    }
    case "repair":
      return look("repair", { goal: "ll1" });
    case "normal-form":
      return look("repair", { goal: "cnf" });
    case "check-ll1":
      return look("classes", { classes: "ll1" });
    case "list-sets":
      return look("sets", { k: "1", of: "" });
    case "build-lr":
      return look("lr", { lr: deed.method ?? work.options.lr });
    case "derive":
      return look("derive");
    case "save-all-rows":
      return void download("all-rows");
    case "save-json":
      return void download("json");
  }
}

export function addDeeds(): void {
  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element ? target.closest<HTMLElement>("[data-deed]") : null;
    // Advice about a grammar that has since been changed is not to be followed.
    if (button && workOnShow() === current()) perform(JSON.parse(button.dataset.deed ?? "") as Deed);
  });
}
