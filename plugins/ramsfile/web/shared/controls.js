// Controls with their labels.
import { element, freshId } from "./dom.js";

const CONTROLS = "input, select, textarea";

// `control` is one control, or a group of them that the label names as a whole.
export function labelled(label, control, hint) {
  const title = element("label", { id: freshId() }, label);
  const note = hint && element("small", { id: freshId() }, hint);
  if (control.matches(CONTROLS)) {
    control.id ||= freshId();
    title.htmlFor = control.id;
  } else {
    control.setAttribute("role", "group");
    control.setAttribute("aria-labelledby", title.id);
  }
  if (note) control.setAttribute("aria-describedby", note.id);
  return element("div", { class: "rf-field" }, title, control, note);
}

// `options` are pairs of a value and its label. `set` gets undefined for the empty one.
export function select(name, options, value, set, emptyLabel = "–") {
  const all = emptyLabel === null ? options : [["", emptyLabel], ...options];
  const choices = all.map(([key, label]) => element("option", { value: key, selected: key === value }, label));
  return element("select", { name, onchange: (event) => set(event.target.value || undefined) }, choices);
}

export function textArea(name, value, set) {
  return element(
    "textarea",
    { name, rows: 3, oninput: (event) => set(event.target.value) },
    value?.replace(/^\n+/, ""),
  );
}

export function suggestions(id, entries) {
  const options = entries.map(([value, label]) => element("option", { value }, label));
  return element("datalist", { id }, options);
}
