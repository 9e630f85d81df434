// What was typed and not yet saved. The browser keeps it, so it outlives a reload and the server.
// Each window has drafts of its own, or the typing in one would replace that in another.
import { keep, keptKeys, recall } from "../shared/storage.js";
import { project, projectChanged } from "./project.js";

const WINDOW_KEY = "ramsfile-window";
const ownWindow = windowName();

function windowName() {
  try {
    const name = sessionStorage.getItem(WINDOW_KEY) ?? crypto.randomUUID();
    sessionStorage.setItem(WINDOW_KEY, name);
    return name;
  } catch {
    return "";
  }
}

function prefix() {
  return `ramsfile-draft:${project.store}:`;
}

function ownKey(file) {
  return `${prefix()}${ownWindow}:${file}`;
}

// Those of all windows, the newest first.
export function allDrafts() {
  const keys = keptKeys().filter((key) => key.startsWith(prefix()));
  const drafts = keys.map((key) => ({ ...recall(key), key })).filter((draft) => draft.values);
  return drafts.sort((a, b) => b.time - a.time);
}

// This window's own, or else one that another window left.
export function draftOf(file) {
  const drafts = allDrafts().filter((draft) => draft.file === file);
  return drafts.find((draft) => draft.key === ownKey(file)) ?? drafts[0];
}

// `draft` has the `file`, its `kind`, the `version` and `base` values that it started from, and its `values`.
// Returns whether the browser keeps it.
export function keepDraft(draft) {
  const isFirst = recall(ownKey(draft.file)) === null;
  const isKept = keep(ownKey(draft.file), { ...draft, time: Date.now() });
  if (isFirst) projectChanged();
  return isKept;
}

export function forgetDraft(file) {
  keep(ownKey(file), null);
  projectChanged();
}

// If the other window is still open, it has the text on its screen, and keeps it again at the next key.
export function takeOver(draft) {
  const { key, ...content } = draft;
  if (key !== ownKey(draft.file) && keepDraft(content)) keep(key, null);
}
