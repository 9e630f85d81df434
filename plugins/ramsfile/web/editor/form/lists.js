// A list of texts: a box for each, and always an empty one at the end.
import { element } from "../../shared/dom.js";
import { isBlank } from "./values.js";

// `makeControl(cell)` makes one box. `label` names the boxes for a screen reader.
export function listControl(cell, label, makeControl) {
  const holder = element("div", { class: "list" });

  function addBox() {
    const index = holder.children.length;
    const control = makeControl(cell.at(index));
    control.setAttribute("aria-label", index ? `${label} ${index + 1}` : label);
    holder.append(control);
  }

  // After the box's own listener, which for a drop-down runs on "change".
  for (const type of ["input", "change"]) {
    holder.addEventListener(type, () => {
      if (!isBlank(holder.lastElementChild.value)) addBox();
    });
  }
  const count = cell.get()?.length ?? 0;
  while (holder.children.length < count) addBox();
  if (!count || !isBlank(cell.get().at(-1))) addBox();
  return holder;
}

// For a number or an id.
export function textBox(cell, attributes = {}) {
  const oninput = (event) => cell.set(event.target.value || undefined);
  return element("input", { name: cell.name, value: cell.get(), oninput, ...attributes });
}

// For words. It starts as one line, and grows so that all of them stay in view.
export function wordsBox(cell) {
  const oninput = (event) => cell.set(event.target.value || undefined);
  return element("textarea", { name: cell.name, class: "line", rows: 1, oninput }, cell.get());
}
