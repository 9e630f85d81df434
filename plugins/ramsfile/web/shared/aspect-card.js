// One aspect: its question, its answers, and the fields that the chosen answer needs.
import { labelled, select, textArea } from "./controls.js";
import { data } from "./data.js";
import { button, element, fill } from "./dom.js";
import { answerValue } from "./needs.js";
import { fraction, say } from "./texts.js";

// `holder` has the aspect's `entry` and `rationale`, takes edits with `set(path, value)`, `setRationale(text)` and
// `revert()`, and makes the controls that differ between the pages: `control(name, type, value, set)` and
// `slot(name, label, hint, value, set)`.
export function aspectCard(aspect, holder) {
  return element(
    "fieldset",
    { id: `rf-${aspect.key}` },
    element("legend", {}, `${aspect.number}. ${aspect.title}`),
    element("p", { class: "rf-question" }, aspect.question),
    element("p", { class: "rf-muted" }, aspect.help),
    aspect.answers.map((answer) => answerRow(aspect, answer, holder)),
    element("p", { class: "rf-state" }),
    button(say("revert"), holder.revert, { class: "rf-revert" }),
    items(aspect, holder).map(([name, field]) => element("div", { "data-item": name }, field)),
  );
}

function answerRow(aspect, { name, label, text }, holder) {
  const choice = element("input", {
    type: "radio",
    name: aspect.key,
    value: name,
    checked: holder.entry.answer === name,
    onchange: () => holder.set(["answer"], name),
  });
  const words = [element("b", {}, label), element("span", {}, text), element("i")];
  return element("label", { class: "rf-answer", "data-answer": name }, choice, words);
}

function items(aspect, holder) {
  const labels = data.texts.fields;
  const rationale = textArea(`${aspect.key}.rationale`, holder.rationale, holder.setRationale);
  const made = [["rationale", labelled(labels.rationale, rationale)]];
  for (const name of Object.keys(aspect.fields)) made.push([name, fieldOf(aspect, name, holder)]);
  for (const [name, hint] of Object.entries(aspect.slots)) {
    const set = (value) => holder.set(["evidence", name], value);
    const slot = holder.slot(
      `${aspect.key}.evidence.${name}`,
      labels.evidence[name],
      hint,
      holder.entry.evidence?.[name],
      set,
    );
    made.push([`evidence.${name}`, slot]);
  }
  return made;
}

function fieldOf(aspect, name, holder) {
  const { type, text, parts } = aspect.fields[name];
  const label = data.texts.fields[name];
  const fullName = `${aspect.key}.${name}`;
  const value = holder.entry[name];
  const set = (given) => holder.set([name], given);
  if (type === "choice") return labelled(label, select(fullName, Object.entries(parts), value, set), text);
  if (type !== "ratings") return labelled(label, holder.control(fullName, type, value, set), text);
  const kinds = aspect.answers.slice(1).map((answer) => [answer.name, answer.label]);
  return Object.entries(parts).map(([part, partLabel]) => {
    const setPart = (given) => holder.set([name, part], given);
    return labelled(partLabel, select(`${fullName}.${part}`, kinds, value?.[part], setPart));
  });
}

// `shown` names the items to show, and `state` is what to say under the answers.
export function refreshCard(card, aspect, { answer, silColumn, shown, state, canRevert }) {
  for (const row of card.querySelectorAll(".rf-answer")) {
    const value = answerValue(aspect, row.dataset.answer, silColumn);
    row.querySelector("i").textContent = value ? fraction(value) : say("not-allowed");
    row.querySelector("input").disabled = !value && answer !== row.dataset.answer;
  }
  for (const item of card.querySelectorAll("[data-item]")) {
    item.hidden = !shown.includes(item.dataset.item) && !item.contains(document.activeElement);
  }
  fill(card.querySelector(".rf-state"), state);
  card.querySelector(".rf-revert").hidden = !canRevert;
}
