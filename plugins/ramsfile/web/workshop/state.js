// What the form holds. The browser keeps it over a reload.
import { data } from "../shared/data.js";
import { put } from "../shared/nested.js";
import { keep, recall } from "../shared/storage.js";
import { asMarkdown } from "./typed-text.js";

// `rationales` are Markdown. `typed` has those that were edited, as they were typed. `saves` lists what was saved.
export const state = {};

function storageKey() {
  return `ramsfile-form:${location.pathname}:${data.title}`;
}

// `start` is a TUB's document in pieces, or null for an empty questionnaire.
export function startFrom(start) {
  const ofAspects = (start?.sections ?? []).filter(({ aspect }) => aspect);
  const rationales = Object.fromEntries(ofAspects.map(({ aspect, text }) => [aspect, text]));
  const tub = structuredClone(start?.data ?? { kind: "tub" });
  Object.assign(state, { start, tub, rationales, typed: {}, saves: [], saved: true });
}

export function restore() {
  startFrom(null);
  Object.assign(state, recall(storageKey()));
}

// Returns whether that worked.
export function remember() {
  return keep(storageKey(), state);
}

export function idOf() {
  return state.tub.id ?? state.start?.id ?? "";
}

export function inheritedOf(key) {
  return state.tub.aspects?.[key]?.answer ? undefined : state.start?.inherited[key];
}

export function view(key) {
  const inherited = inheritedOf(key);
  if (inherited) return { entry: inherited.data, rationale: inherited.rationale };
  return { entry: state.tub.aspects?.[key] ?? {}, rationale: state.rationales[key] ?? "" };
}

// The rationale that the form started with: its Markdown, and how a field shows that.
function firstRationale(key) {
  const own = state.start?.sections.find((section) => section.aspect === key);
  const inherited = state.start?.inherited[key];
  const markdown = (inherited ? inherited.rationale : own?.text) ?? "";
  return { markdown, typed: (inherited ?? own)?.typed ?? markdown };
}

export function typedRationale(key) {
  const { rationale } = view(key);
  const first = firstRationale(key);
  return state.typed[key] ?? (rationale === first.markdown ? first.typed : rationale);
}

export function setRationale(key, text) {
  makeOwn(key);
  const first = firstRationale(key);
  const isAsItWas = text.trim() === first.typed.trim();
  state.typed[key] = text;
  state.rationales[key] = isAsItWas ? first.markdown : asMarkdown(text, first.markdown, first.typed !== first.markdown);
}

export function setInAspect(key, path, value) {
  makeOwn(key);
  put(state.tub, ["aspects", key, ...path], value);
}

// An inherited aspect becomes the TUB's own, whole, at its first edit.
function makeOwn(key) {
  const inherited = inheritedOf(key);
  if (!inherited) return;
  put(state.tub, ["aspects", key], structuredClone(inherited.data));
  state.rationales[key] = inherited.rationale;
}

export function inheritAgain(key) {
  put(state.tub, ["aspects", key], structuredClone(state.start.data.aspects?.[key]));
  state.rationales[key] = state.start.sections.find((section) => section.aspect === key)?.text;
  delete state.typed[key];
}
