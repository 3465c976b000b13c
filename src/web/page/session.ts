// The work that this tab is at. Every change goes through here, to be shown, saved and put in the address.

import { hush, tell } from "./banner";
import { writeLink } from "./link";
import { load, newId, save, type Saved } from "./store";
import { blankWork, type Work } from "./work";

/** Safari refuses to change the address more than about three times a second. */
const ADDRESS_DELAY = 350;
/** Some browsers refuse a longer address. */
export const LONGEST_LINK = 60_000;

/** `time` is when this tab last saved or loaded it. An example or a link is not saved until it is changed. */
export interface Place {
  id: string;
  time?: number;
  work: Work;
}

let place: Place = { id: newId(), work: blankWork() };
let listener: (work: Work) => void = () => undefined;
let addressTimer = 0;
let hasWarned = false;

export function current(): Work {
  return place.work;
}

export function currentId(): string {
  return place.id;
}

export function listen(show: (work: Work) => void): void {
  listener = show;
}

/** Goes to other work. What this tab was at stays saved. */
export function goTo(next: Place | Saved): void {
  // What the banner offers to undo was done to the work that is being left.
  hush();
  place = { id: next.id, time: next.time, work: next.work };
  writeAddress();
  listener(place.work);
}

/** Looks at the same work in another way. */
export function look(view: string, options: Partial<Work["options"]> = {}): void {
  // That is no reason to save an example, or to put old work ahead of what another tab has made of it.
  const isLatest = place.time !== undefined && load(place.id)?.time === place.time;
  update({ ...place.work, view, options: { ...place.work.options, ...options } }, isLatest);
}

export function edit(change: Partial<Work>): void {
  // To undo now would lose this edit.
  if (!hasWarned) hush();
  update({ ...place.work, ...change }, true);
}

/** An edit that the page makes for the student. */
export function editWithUndo(change: Partial<Work>, message: string): void {
  const before = place.work;
  edit(change);
  tell(message, { Undo: () => edit(before) });
}

/** Starts other work, with a way back. */
export function start(work: Work, message: string | Node, isOwn = true): void {
  const before = place;
  goTo({ id: newId(), work });
  if (isOwn) keep();
  tell(message, { Undo: () => goTo(before) });
}

function update(work: Work, keeps: boolean): void {
  place = { ...place, work };
  listener(work);
  if (keeps) keep();
  addressTimer ||= window.setTimeout(writeAddress, ADDRESS_DELAY);
}

function keep(): void {
  // Another tab has changed it since, so both go on under keys of their own.
  if (load(place.id)?.time !== place.time) {
    place.id = newId();
    writeAddress();
  }
  const time = save(place.id, place.work);
  if (time === undefined && !hasWarned) {
    tell("This browser will not keep your work. The address holds the grammar, but download your answers before you leave.");
  }
  hasWarned = time === undefined;
  place.time = time ?? place.time;
}

export function writeAddress(): void {
  clearTimeout(addressTimer);
  addressTimer = 0;
  const link = writeLink(place.work);
  try {
    history.replaceState({ id: place.id }, "", location.href.split("#")[0] + (link.length <= LONGEST_LINK ? link : ""));
  } catch {
    // A course site's frame may forbid it. The work is saved all the same.
  }
}
