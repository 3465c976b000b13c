// Keeps each piece of work in the browser, under a key of its own, so that none ever replaces another.

import { blankWork, OPTIONS, VERSION, type Work } from "./work";

const PREFIX = "firstfollow/";

export interface Saved {
  id: string;
  version: number;
  /** In milliseconds since 1970. */
  time: number;
  work: Work;
}

export function newId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

/** What a later release wrote, or what is damaged, is left as it is. */
export function load(id: string): Saved | undefined {
  try {
    const saved = JSON.parse(localStorage.getItem(PREFIX + id) ?? "") as Saved;
    if (saved.version !== VERSION || typeof saved.work.grammar !== "string") return undefined;
    return { ...saved, id, work: { ...blankWork(), ...saved.work, options: { ...OPTIONS, ...saved.work.options } } };
  } catch {
    return undefined;
  }
}

/** The latest first. A browser may forbid storage, and then there is none. */
export function loadAll(): Saved[] {
  const all: Saved[] = [];
  try {
    for (const key of Object.keys(localStorage)) {
      const saved = key.startsWith(PREFIX) && load(key.slice(PREFIX.length));
      if (saved) all.push(saved);
    }
  } catch {
    return [];
  }
  return all.sort((one, other) => other.time - one.time);
}

/** Gives the time of saving, or nothing if the browser refused. */
export function save(id: string, work: Work): number | undefined {
  const time = Date.now();
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify({ version: VERSION, time, work }));
    return time;
  } catch {
    return undefined;
  }
}

export function forget(id: string): void {
  localStorage.removeItem(PREFIX + id);
}
