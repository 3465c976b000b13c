// Puts the page together. Work flows one way: a control changes the session's work, and `show` redraws from that.

import { addPaperLayout } from "views/paper.js";
import { addAddress } from "./address";
import { answerOrTell } from "./banner";
import { addControls, showControls } from "./controls";
import { addDeeds } from "./deeds";
import { addDownloads, showDownloads } from "./downloads";
import { Editor } from "./editor";
import { byId } from "./elements";
import { addFiles, showFileMarks } from "./files";
import { addMarks, prepareMarks } from "./marks";
import { addMenus, withExample } from "./menus";
import { addPractice } from "./practice";
import { showResult, viewEngine, watchScrolling } from "./result";
import { current, currentId, edit, listen } from "./session";
import { addWhy, showSymbols } from "./why";
import { blankWork, PLAIN_NAME, READING, without, type Work } from "./work";

const editor = new Editor(byId("editor"), "Grammar", (grammar, isAllNew) => {
  // A file's name, and what overruled a guess about it, say nothing about a grammar that is pasted over it.
  const afresh = isAllNew ? { name: PLAIN_NAME, settings: without(current().settings, READING) } : {};
  edit({ grammar, picks: [], ...afresh });
});
const secondEditor = new Editor(byId("second-editor"), "Second grammar", (second) => edit({ second }));

async function show(work: Work): Promise<void> {
  editor.show(work.grammar, currentId());
  secondEditor.show(work.second, currentId());
  showControls(work);
  showFileMarks(work);
  const shown = await showResult(work);
  if (!shown) return;
  editor.underline(shown.underlines);
  showSymbols(shown);
  showDownloads(work, shown);
  prepareMarks(work);
}

byId("undo").addEventListener("click", () => editor.undo());
// On a phone it would push the result off the first screen.
if (window.matchMedia("(max-width: 56rem)").matches) byId("as-read").removeAttribute("open");
listen((work) => void show(work));
addControls();
addDeeds();
addDownloads();
addFiles();
addMarks();
addPaperLayout();
addPractice();
addWhy();
watchScrolling();

const examples = answerOrTell(await viewEngine.ask("examples", {})) ?? [];
addMenus(examples);
addAddress(examples.length > 0 ? withExample(blankWork(), examples[0]) : blankWork());
