// The lists of names that fields suggest: those of other documents, and those that this form has by now.
import { suggestions } from "../../shared/controls.js";
import { project } from "../project.js";

export function listId(sources) {
  return sources.length ? `names:${sources.join(",")}` : null;
}

// Fills the list of a control when that gets the focus, so that it is never out of date.
export function suggestWithin(holder, values) {
  holder.addEventListener("focusin", ({ target }) => {
    const id = target.getAttribute("list");
    if (!id) return;
    const sources = id.replace("names:", "").split(",");
    const names = new Map(sources.flatMap((source) => namesFrom(source, values)));
    names.delete(values.fields.id);
    document.getElementById(id)?.remove();
    holder.append(suggestions(id, [...names]));
  });
}

function namesFrom(source, values) {
  const own = Array.isArray(values.fields[source]) ? values.fields[source] : [];
  const named = own.filter((row) => row.name?.trim()).map((row) => [row.name.trim(), row.value?.title ?? ""]);
  return [...named, ...(project.names[source] ?? [])];
}
