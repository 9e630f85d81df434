// The order of a document's form: simple fields, tables, the questionnaire, sections, and what is seldom needed.
import { labelled, textArea } from "../../shared/controls.js";
import { data } from "../../shared/data.js";
import { element } from "../../shared/dom.js";
import { callout } from "../parts.js";
import { t } from "../words.js";
import { questionnaire } from "./aspects.js";
import { fieldOf, membersOf, tableFor } from "./fields.js";
import { suggestWithin } from "./suggesting.js";
import { isBlank } from "./values.js";

// Returns the `content`, and `refresh()` for after an edit.
export function documentForm(session) {
  if (session.isText) return { content: textForm(session), refresh() {} };
  const cell = session.root.at("fields");
  const { fields } = session.form;
  const isSeldom = (field) => field.seldom && isBlank(cell.at(field.key).get());
  const usual = fields.filter((field) => !isSeldom(field) && field.shape !== "aspects");
  const isLarge = (field) => ["rows", "named", "group"].includes(field.shape);
  const parts = usual.filter((field) => isLarge(field) && !field.seldom);
  const aspects = fields.some(({ shape }) => shape === "aspects") ? questionnaire(session) : null;
  const last = [...usual.filter((field) => isLarge(field) && field.seldom), ...fields.filter(isSeldom)];
  const content = element(
    "div",
    { onrows: refreshFollowers, onkeydown: keepEnterFromSaving },
    membersOf(
      session,
      usual.filter((field) => !isLarge(field)),
      cell,
    ),
    parts.map((field) => partOf(session, field, cell.at(field.key))),
    aspects?.content,
    sectionsOf(session, aspects ? data.aspects.map(({ key }) => key) : []),
    seldomNeeded(session, last, cell),
  );
  suggestWithin(content, session.values);
  return { content, refresh: () => aspects?.refresh() };
}

function partOf(session, field, cell) {
  const content = field.shape === "group" ? membersOf(session, field.fields, cell) : tableFor(session, field, cell);
  const hint = field.hint && element("p", { class: "rf-muted" }, field.hint);
  const legend = element("legend", {}, field.label);
  return element("fieldset", { "data-path": cell.name }, legend, hint, element("div", { class: "findings" }), content);
}

// A rationale stands with its aspect.
function sectionsOf(session, rationales) {
  const sections = session.form.sections.filter(({ key }) => !rationales.includes(key));
  const fields = sections.map(({ key, label, hint }) => {
    const cell = session.root.at("sections").at(key);
    const field = labelled(label, textArea(cell.name, cell.get(), cell.set), hint);
    field.dataset.path = cell.name;
    return field;
  });
  return fields.length > 0 && element("fieldset", {}, element("legend", {}, t("document.sections")), fields);
}

function seldomNeeded(session, fields, cell) {
  const open = fields.some(({ key }) => !isBlank(cell.at(key).get()));
  const title = element("summary", {}, element("h2", {}, t("document.more")));
  const made = fields.map((field) => fieldOf(session, field, cell.at(field.key)));
  return element(
    "details",
    { class: "part", open, "data-fold": "more" },
    title,
    element("div", { class: "grid" }, made),
  );
}

function textForm(session) {
  const cell = session.root.at("text");
  const area = element("textarea", { name: cell.name, class: "source", spellcheck: "false" });
  area.value = cell.get();
  area.addEventListener("input", () => cell.set(area.value));
  const isBroken = session.kind !== "page" && !session.form.hasFields;
  return [isBroken && callout("caution", element("p", {}, t("document.broken"))), labelled(t("document.text"), area)];
}

function refreshFollowers(event) {
  for (const table of event.currentTarget.querySelectorAll(".rows")) {
    if (table.follows.includes(event.detail)) table.render();
  }
}

// Enter also picks a suggestion, and those who know a spreadsheet press it after each cell.
function keepEnterFromSaving(event) {
  if (event.key === "Enter" && event.target.matches("input, .line")) event.preventDefault();
}
