// Shows both versions of a document that was changed elsewhere, and lets the user choose between them.
import { data } from "../../shared/data.js";
import { button, element } from "../../shared/dom.js";
import { action } from "../notices.js";
import { callout, table } from "../parts.js";
import { t } from "../words.js";
import { differences, merged } from "./merging.js";
import { summaryOf } from "./values.js";

export function clashPanel(session) {
  const { theirs, base, values } = session;
  const title = element("h2", { tabindex: -1 }, t("clash.title"));
  const discard = button(
    t("clash.discard"),
    action(() => session.restart()),
  );
  if (!theirs.version) {
    const again = button(
      t("clash.make-again"),
      action(() => session.restart(values)),
      { class: "primary" },
    );
    return callout("caution", title, element("p", { role: "alert" }, t("clash.removed")), again);
  }
  if (!session.isText && !theirs.fields) return unreadableClash(session, title, discard);
  const found = differences(base, values, theirs.values);

  function goOn() {
    const taken = found.filter((_, index) => panel.querySelector(`[name="clash-${index}"][value="mine"]`).checked);
    return session.restart(merged(theirs.values, taken));
  }

  const rows = found.map((difference, index) => rowOf(session, difference, `clash-${index}`));
  const panel = callout(
    "caution",
    title,
    element("p", { role: "alert" }, t("clash.explanation")),
    rows.length > 0 && table([t("clash.field"), t("clash.mine"), t("clash.theirs")], rows),
    element("p", { class: "buttons" }, button(t("clash.go-on"), action(goOn), { class: "primary" }), discard),
  );
  return panel;
}

// The file can no longer be shown as fields. The user's edits wait until it is mended, or can be copied from here.
function unreadableClash(session, title, discard) {
  const mine = differences(session.base, session.values, session.base).map(({ path, mine: value }) => {
    const { labels, field } = describe(session, path);
    return [labels.join(" › "), summaryOf(field, value)];
  });
  const explanation = element("p", { role: "alert" }, t("clash.unreadable"));
  const theirs = [element("h3", {}, t("clash.theirs")), element("pre", {}, session.theirs.values.text)];
  return callout("caution", title, explanation, table([t("clash.field"), t("clash.mine")], mine), theirs, discard);
}

function rowOf(session, { path, mine, theirs, side }, name) {
  const { labels, field } = describe(session, path);
  const where = labels.join(" › ");
  const option = (whose, value, checked) => {
    const choice = element("input", { type: "radio", name, value: whose, checked, "aria-description": where });
    return element(
      "label",
      { class: "tick version" },
      choice,
      summaryOf(field, value) || element("em", {}, t("clash.empty")),
    );
  };
  const both = side === null && element("small", { class: "fault" }, t("clash.both"));
  return [[where, both], option("mine", mine, side !== "theirs"), option("theirs", theirs, side === "theirs")];
}

// The labels that lead to a place in the values, and the field there.
function describe(session, [part, ...keys]) {
  if (part === "text") return { labels: [t("document.text")] };
  if (part === "sections") {
    const sections = [...session.form.sections, ...(session.theirs.sections ?? [])];
    return { labels: [sections.find(({ key }) => key === keys[0])?.label ?? keys[0]] };
  }
  if (keys[0] === "aspects") return describeInAspect(keys.slice(1));
  const labels = [];
  let field = { fields: session.form.fields };
  let value = session.theirs.values.fields;
  for (const key of keys) {
    value = value?.[key];
    if (typeof key === "number") labels.push(value.name);
    else if (field?.shape === "named") field = field.item;
    else {
      field = field?.fields?.find((each) => each.key === key);
      labels.push(field?.label ?? key);
    }
  }
  return { labels, field };
}

function describeInAspect([key, name, slot]) {
  const aspect = data.aspects.find((each) => each.key === key);
  const { fields } = data.texts;
  if (name === "answer")
    return { labels: [aspect.title], field: { choices: aspect.answers.map((each) => [each.name, each.label]) } };
  return { labels: [aspect?.title ?? key, name === "evidence" ? fields.evidence[slot] : (fields[name] ?? name)] };
}
