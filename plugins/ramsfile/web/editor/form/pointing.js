// From a finding to the field that mends it.
import { element, freshId } from "../../shared/dom.js";
import { withCode } from "../words.js";
import { isBlank } from "./values.js";

const SECTION = "##";
const FOCUSABLE = ":is(input, select, textarea, button):not([type=file], :disabled)";

// The server names a row by its name, or by its number among those that are not blank.
function pathOf(values, keys) {
  if (keys[0] === SECTION) return ["sections", keys[1]];
  const path = ["fields"];
  let value = values.fields;
  for (const key of keys) {
    const steps = Array.isArray(value) ? stepsToRow(value, key) : [key];
    if (steps[0] < 0) break;
    path.push(...steps);
    value = steps.reduce((holder, step) => holder?.[step], value);
  }
  return path;
}

function stepsToRow(rows, key) {
  if (typeof key === "string")
    return [rows.findLastIndex((row) => !isBlank(row) && (row.name ?? "").trim() === key), "value"];
  const filled = [...rows.keys()].filter((index) => !isBlank(rows[index]));
  return [filled[key] ?? -1];
}

// The element of that value, or else of the nearest one around it.
function placeOf(holder, values, keys) {
  const path = pathOf(values, keys);
  for (let length = path.length; length > 1; length--) {
    const place = holder.querySelector(`[data-path="${CSS.escape(path.slice(0, length).join("/"))}"]`);
    if (place) return place;
  }
  return null;
}

function controlIn(place) {
  return place.querySelector("input:checked") ?? place.querySelector(FOCUSABLE);
}

export function pointAt(holder, values, keys) {
  const place = placeOf(holder, values, keys) ?? holder;
  for (let around = place; around !== holder; around = around.parentElement) {
    if (around.matches("details")) around.open = true;
    around.hidden = false;
  }
  controlIn(place)?.focus({ preventScroll: true });
  place.scrollIntoView({ block: place.offsetHeight < window.innerHeight / 2 ? "center" : "start" });
}

export function pointAtLine(area, line) {
  const lines = area.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  area.focus();
}

// Each finding stands under its own field too, where a screen reader finds it.
export function markFaults(holder, session) {
  if (!session.isResultCurrent || session.isText) return;
  for (const note of holder.querySelectorAll(".finding")) note.remove();
  for (const control of holder.querySelectorAll("[aria-errormessage]")) {
    control.removeAttribute("aria-errormessage");
    control.removeAttribute("aria-invalid");
  }
  for (const item of session.invalid.length ? session.invalid : session.result.toDo) {
    const place = item.file === session.file && !item.is_approval && placeOf(holder, session.values, item.keys);
    if (place) mark(place, item);
  }
}

function mark(place, { weight, message }) {
  const note = element("small", { class: `finding ${weight}`, id: freshId() }, withCode(message));
  const row = place.closest("tbody");
  const spot = row?.querySelector(".findings") ?? place.querySelector(":scope > .findings") ?? place;
  spot.append(note);
  const control = place.matches("fieldset, tbody") ? null : controlIn(place);
  control?.setAttribute("aria-errormessage", note.id);
  control?.setAttribute("aria-invalid", "true");
  control?.setAttribute("data-weight", weight);
}

// Makes the fields anew, with the cursor, the scrolling and what was unfolded as they were.
export function keepingPlace(holder, remake) {
  const focused = holder.querySelector(":focus");
  const unfolded = [...holder.querySelectorAll("details[open]")].map((each) => each.dataset.fold);
  const { scrollY } = window;
  remake();
  for (const details of holder.querySelectorAll("details")) details.open ||= unfolded.includes(details.dataset.fold);
  window.scrollTo(0, scrollY);
  if (!focused?.name) return;
  const sameName = [...holder.querySelectorAll(`[name="${CSS.escape(focused.name)}"]`)];
  const again = sameName.find((each) => each.checked) ?? sameName[0];
  again?.focus({ preventScroll: true });
  if (typeof focused.selectionStart === "number")
    again?.setSelectionRange(focused.selectionStart, focused.selectionEnd);
}
