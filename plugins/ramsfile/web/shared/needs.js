// What an answer is worth and which documentation it needs, looked up in the questionnaire's data.
import { data } from "./data.js";

export function size([numerator, denominator]) {
  return numerator / denominator;
}

export function answerOf(aspect, name) {
  return aspect.answers.find((answer) => answer.name === name);
}

// Null if the column forbids the answer, or the lack of one.
export function answerValue(aspect, name, silColumn) {
  if (!name) return silColumn && aspect.hasSilColumn ? null : [0, 1];
  return answerOf(aspect, name)[silColumn ? "sil" : "normal"];
}

export function needs(aspect, entry, tub) {
  const passes = ([field, test]) => holds(test, field === "cots" ? tub.cots : entry[field]);
  return aspect.needs.filter((need) => need.answers.includes(entry.answer) && Object.entries(need.when).every(passes));
}

// The editor holds a value as the text that was typed.
function holds(test, value) {
  if (test === "given") return value !== undefined;
  if (test === "absent") return value === undefined;
  if (test === "number") return /^\d+([.,]\d+)?\s*%?$/.test(String(value));
  if (test === "unlisted") return value !== undefined && !Object.hasOwn(data.linesPerFunctionPoint, value);
  return String(value ?? false) === test;
}

// What this answer needs, the fields that decide what it needs, and whatever is filled in already.
export function itemsToShow(aspect, entry, rationale, tub) {
  const items = [...Object.keys(entry), ...Object.keys(entry.evidence ?? {}).map((name) => `evidence.${name}`)];
  if (rationale || (entry.answer && entry.answer !== "unknown")) items.push("rationale");
  for (const need of needs(aspect, entry, tub)) items.push(need.evidence ? `evidence.${need.name}` : need.name);
  for (const need of aspect.needs.filter((each) => each.answers.includes(entry.answer))) {
    items.push(...Object.keys(need.when).filter((name) => name !== "language" || entry.function_points));
  }
  return items;
}
