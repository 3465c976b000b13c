// One message at a time, under the menus.

import { button, make } from "views/dom.js";
import { byId, fromEngine } from "./elements";
import type { Reply } from "./protocol";

const banner = byId("banner");

export function hush(): void {
  banner.replaceChildren();
}

/** Each action is a button's text, and what it does. */
export function tell(message: string | Node, actions: Record<string, () => void> = {}): void {
  const buttons = Object.entries(actions).map(([text, action]) =>
    button(text, () => {
      hush();
      action();
    }),
  );
  banner.replaceChildren(make("div", "", message), ...buttons, button("×", hush, "Close"));
}

export function trouble(reply: Exclude<Reply<unknown>, { ok: unknown }>): Node {
  if ("error" in reply) return fromEngine(reply.error);
  const words = "The engine failed. Your grammar is kept: change it, or choose another view.";
  return make("div", "message error", make("p", "", make("b", "", "error"), ` ${words}`), make("p", "faint", reply.fault));
}

/** The answer in a reply. If there is trouble instead, the banner tells of it. */
export function answerOrTell<Ok>(reply: Reply<Ok> | undefined): Ok | undefined {
  if (!reply) return undefined;
  if ("ok" in reply) return reply.ok;
  tell(trouble(reply));
  return undefined;
}
