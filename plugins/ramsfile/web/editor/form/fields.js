// The control for a field, by the shape that the server took from the schema. No key is known here by name.
import { labelled, select, textArea } from "../../shared/controls.js";
import { element } from "../../shared/dom.js";
import { t } from "../words.js";
import { evidenceControl, fileControl } from "./attachments.js";
import { listControl, textBox, wordsBox } from "./lists.js";
import { listId } from "./suggesting.js";
import { tableOf } from "./tables.js";
import { Cell, isBlank } from "./values.js";

const SIMPLE_SHAPES = ["text", "number", "choice", "list"];

export function isSimple(field) {
  return SIMPLE_SHAPES.includes(field.shape) || Boolean(field.named_after);
}

// With its label and its hint.
export function fieldOf(session, field, cell) {
  if (field.shape === "group") return folded(session, field, cell);
  if (field.shape === "either") return either(session, field, cell);
  if (field.shape !== "long" && !isSimple(field)) return folded(session, field, cell);
  const made = labelled(field.label, controlOf(session, field, cell), field.hint);
  made.dataset.path = cell.name;
  made.classList.toggle("wide", field.shape === "long" || Boolean(field.refers));
  return made;
}

export function controlOf(session, field, cell, label = field.label) {
  if (field.refers === "evidence") return evidenceControl(session, cell, label);
  if (field.refers === "file") return fileControl(session, cell, label, field.shape === "list");
  if (field.named_after) return perRow(session, field, cell);
  if (field.shape === "list") return listControl(cell, label, (item) => controlOf(session, field.item, item));
  if (field.shape === "choice") return choiceOf(field, cell);
  if (field.shape === "text" && !field.suggestions.length) return wordsBox(cell);
  if (field.shape === "long") return textArea(cell.name, cell.get(), cell.set);
  return textBox(cell, {
    list: listId(field.suggestions),
    class: field.shape,
    "aria-required": field.required && "true",
  });
}

// A default that the document leaves out stays out.
function choiceOf(field, cell) {
  if (!field.default) return select(cell.name, field.choices, cell.get(), cell.set);
  const isWritten = cell.get() !== undefined;
  const set = (value) => cell.set(value === field.default && !isWritten ? undefined : value);
  return select(cell.name, field.choices, cell.get() ?? field.default, set, null);
}

export function membersOf(session, fields, cell) {
  return element(
    "div",
    { class: "grid" },
    fields.map((field) => fieldOf(session, field, cell.at(field.key))),
  );
}

// Open only if it has something in it.
function folded(session, field, cell) {
  const content = field.fields.length ? membersOf(session, field.fields, cell) : tableFor(session, field, cell);
  const hint = field.hint && element("p", { class: "rf-muted" }, field.hint);
  const attributes = { class: "wide", open: !isBlank(cell.get()), "data-path": cell.name, "data-fold": cell.name };
  return element("details", attributes, element("summary", {}, field.label), hint, content);
}

export function tableFor(session, field, cell) {
  return tableOf(session, field, cell, { controlOf, membersOf, isSimple });
}

// One value, or in its place a group of them. Typing in either empties the other.
function either(session, field, cell) {
  const asType = (type) => new Cell(cell.path, () => (typeof cell.get() === type ? cell.get() : undefined), cell.set);
  const single = fieldOf(session, { ...field.item, required: field.required }, asType("string"));
  const group = folded(
    session,
    { ...field, label: t("document.distribution", { label: field.label }), hint: "" },
    asType("object"),
  );
  single.addEventListener("input", () => empty(group));
  group.addEventListener("input", () => empty(single));
  return [single, group];
}

function empty(holder) {
  for (const control of holder.querySelectorAll("input, select, textarea")) control.value = "";
}

// A value for each row of another table, such as for each step of an event tree.
function perRow(session, field, cell) {
  const others = session.values.fields[field.named_after] ?? [];
  const filled = (cell.get() ?? []).filter((row) => !isBlank(row.value));
  const names = new Set([...others, ...filled].map((row) => row.name?.trim()).filter(Boolean));
  const controls = [...names].map((name) => {
    const get = () => cell.get()?.find((row) => row.name === name)?.value;
    const set = (value) => cell.set(withRow(cell.get() ?? [], name, value));
    return labelled(name, controlOf(session, field.item, new Cell([...cell.path, name], get, set)));
  });
  return element("div", { class: "per-row" }, controls);
}

function withRow(rows, name, value) {
  if (value === undefined) return rows.filter((row) => row.name !== name);
  if (!rows.some((row) => row.name === name)) return [...rows, { name, value }];
  return rows.map((row) => (row.name === name ? { name, value } : row));
}
