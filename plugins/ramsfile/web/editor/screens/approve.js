// Approves documents. Each approval is held to the version that this screen was made from.
import { button, element } from "../../shared/dom.js";
import { documentAddress, showAgain } from "../addresses.js";
import { get, post } from "../api.js";
import { read } from "../dialogs.js";
import { allDrafts } from "../drafts.js";
import { action, tell, warn } from "../notices.js";
import { fillWithPage, keptField, page, submitButton, table } from "../parts.js";
import { t } from "../words.js";

export async function approveScreen() {
  const { documents } = await get("approvals");
  const unsaved = new Set(allDrafts().map(({ file }) => file));
  const rows = documents.map((each) => rowOf(each, unsaved.has(each.file) ? t("document.unsaved") : each.obstacle));
  const by = keptField("approver", t("approve.by"), { hint: t("approve.by-hint"), required: true });
  const note = keptField("note", t("approve.note"));

  async function approve() {
    const chosen = new FormData(form).getAll("documents");
    const seen = Object.fromEntries(
      documents.filter(({ file }) => chosen.includes(file)).map((each) => [each.file, each.seen]),
    );
    const { message } = await post("approve", { by: by.input.value, note: note.input.value, seen });
    note.forget();
    showAgain();
    tell(message);
  }

  function tickAll() {
    for (const tick of form.querySelectorAll('[name="documents"]:enabled')) tick.checked = true;
  }

  const titles = [
    t("approve.document"),
    t("approve.kind"),
    t("approve.figure"),
    t("approve.state"),
    t("approve.content"),
  ];
  const form = element(
    "form",
    { onsubmit: action(anewIfOutdated(approve)) },
    table(titles, rows),
    element("p", {}, button(t("approve.all"), tickAll)),
    element("div", { class: "grid" }, by.field, note.field),
    submitButton(t("approve.approve")),
  );
  return { content: page(t("approve.title"), t("approve.introduction"), form) };
}

// The list is then made again, with nothing ticked.
function anewIfOutdated(work) {
  return async () => {
    try {
      await work();
    } catch (error) {
      if (!error.isOutdated) throw error;
      showAgain();
      warn(error.message);
    }
  };
}

function rowOf(subject, obstacle) {
  const tick = element("input", {
    type: "checkbox",
    name: "documents",
    value: subject.file,
    disabled: Boolean(obstacle),
  });
  const reading = action(anewIfOutdated(() => showPage(subject)));
  return [
    element("label", { class: "tick" }, tick, subject.title),
    t(`kind.${subject.kind}`),
    subject.figure,
    stateOf(subject, obstacle),
    button(t("approve.read"), reading, { class: "quiet", "aria-label": `${t("approve.read")}: ${subject.title}` }),
  ];
}

function standing(tone, text) {
  return element("span", { class: `standing rf-${tone}` }, text);
}

function stateOf({ file, approvers, stale, isApproved, warnings }, obstacle) {
  const link = (text) => element("a", { href: documentAddress(file) }, text);
  const states = [
    approvers.length > 0 &&
      standing(isApproved ? "good" : "caution", t("approve.approved-by", { names: approvers.join(", ") })),
    stale.length > 0 && standing("caution", t("approve.stale", { names: stale.join(", ") })),
    obstacle && link(obstacle),
    !obstacle && warnings > 0 && link(t("approve.warnings", { count: warnings })),
  ].filter(Boolean);
  return states.length ? states.map((state) => element("div", {}, state)) : t("approve.ready");
}

async function showPage({ file, title, seen }) {
  const { html } = await get("page", { file, seen });
  const content = element("div", { class: "md-typeset" });
  fillWithPage(content, html);
  read(title, content);
}
