// Holds the user's values and those of a file that was changed elsewhere against what both started from.
import { areSame, essence } from "./values.js";

// Each place where the two differ. `side` says whose value it gets by itself: "mine", "theirs", or null if both changed it.
export function differences(base, mine, theirs, path = []) {
  if (areSame(mine, theirs)) return [];
  const all = [base, mine, theirs].map(essence);
  const keys = sharedKeys(all);
  if (keys) return keys.flatMap((key) => differences(...all.map((each) => each?.[key]), [...path, key]));
  let side = null;
  if (areSame(base, theirs)) side = "mine";
  if (areSame(base, mine)) side = "theirs";
  return [{ path, mine: all[1], theirs: all[2], side }];
}

// Null if the values count as a whole. A table counts by its rows only while all three have the same rows.
function sharedKeys(all) {
  if (all.every((each) => each === undefined || isGroup(each))) {
    return [...new Set(all.flatMap((each) => Object.keys(each ?? {})))];
  }
  if (!all.every((each) => Array.isArray(each) && each.every((row) => isGroup(row) && "value" in row))) return null;
  const names = all.map((rows) => JSON.stringify(rows.map((row) => row.name)));
  return new Set(names).size === 1 ? [...all[0].keys()] : null;
}

function isGroup(value) {
  return typeof value === "object" && !Array.isArray(value);
}

// Their values, with those of `taken` in their places.
export function merged(theirs, taken) {
  const values = structuredClone(theirs);
  for (const { path, mine } of taken) {
    let holder = values;
    for (const key of path.slice(0, -1)) {
      holder[key] ??= {};
      holder = holder[key];
    }
    if (mine === undefined) delete holder[path.at(-1)];
    else holder[path.at(-1)] = structuredClone(mine);
  }
  return values;
}
