// Finding the page's own elements, and the one way in which markup gets onto it.

import type { Html } from "./protocol";

export function byId(id: string): HTMLElement {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

export function formById(id: string): HTMLFormElement {
  return byId(id) as HTMLFormElement;
}

export type Control = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** A group of radio buttons counts as one control. */
export function controlNamed(form: HTMLFormElement, name: string): { value: string } {
  return form.elements.namedItem(name) as Control | RadioNodeList;
}

export function fromEngine(html: Html): DocumentFragment {
  const template = document.createElement("template");
  template.innerHTML = html;
  return template.content;
}
