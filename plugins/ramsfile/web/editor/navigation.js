// The list of screens and documents at the side.
import { data } from "../shared/data.js";
import { button, element, fill } from "../shared/dom.js";
import { documentAddress, goTo, presentAddress, screenAddress } from "./addresses.js";
import { get } from "./api.js";
import { ask } from "./dialogs.js";
import { allDrafts } from "./drafts.js";
import { namingFields } from "./naming.js";
import { badge } from "./parts.js";
import { project } from "./project.js";
import { t } from "./words.js";

export const VERDICT_TONES = { met: "good", "not-met": "bad", "not-shown": "caution" };
const MOST_WITHOUT_FILTER = 25;
const holder = document.getElementById("navigation");
const links = new Map();
let shownOutline = null;
let filter = "";

export function showNavigation() {
  holder.hidden = project.isEmpty;
  if (project.isEmpty) return;
  const documents = withDrafts(project.documents);
  const outline = JSON.stringify([
    data.language,
    project.title,
    documents.map((each) => [each.file, each.kind, each.title]),
  ]);
  if (outline !== shownOutline) layOut(documents);
  shownOutline = outline;
  // Only the links that differ are made anew, which keeps a save quick with hundreds of them.
  for (const each of documents) update(links.get(each.file), each);
  const { outcome, word } = project.verdict;
  holder.querySelector(".rf-badge").replaceWith(badge(VERDICT_TONES[outcome], word));
  markPresent();
}

function layOut(documents) {
  links.clear();
  holder.setAttribute("aria-label", t("navigation.name"));
  fill(
    holder,
    button(t("navigation.skip"), () => document.getElementById("screen").focus(), { class: "skip" }),
    element("p", { class: "name" }, project.title),
    list([
      screenLink("", [element("span", {}, t("overview.title")), badge("neutral", "")]),
      screenLink("import", t("import.title")),
      screenLink("changes", t("changes.title")),
      screenLink("approve", t("approve.title")),
      screenLink("reports", t("reports.title")),
    ]),
    documents.length > MOST_WITHOUT_FILTER && filterField(),
    list(["dossier", "evidence"].flatMap((kind) => ofKind(documents, kind)).map(documentLink)),
    [...data.kinds, "page"].map((kind) => group(kind, ofKind(documents, kind))),
  );
  applyFilter();
}

function markPresent() {
  const { screen, query } = presentAddress();
  const present = links.get(query.file) ?? holder.querySelector(`[href="${CSS.escape(screenAddress(screen))}"]`);
  const marked = holder.querySelector("[aria-current]");
  if (marked === present) return;
  marked?.removeAttribute("aria-current");
  present?.setAttribute("aria-current", "page");
}

// A new document is only a draft until its first save.
function withDrafts(documents) {
  const byFile = new Map(documents.map((each) => [each.file, each]));
  for (const { file, kind, values } of allDrafts()) {
    const known = byFile.get(file) ?? { file, kind, id: "", title: values.fields?.title ?? file, isNew: true };
    byFile.set(file, { ...known, isUnsaved: true });
  }
  return [...byFile.values()];
}

function ofKind(documents, kind) {
  const all = documents.filter((each) => each.kind === kind);
  const { compare } = new Intl.Collator(data.language, { numeric: true });
  return all.sort((a, b) => compare(a.title, b.title));
}

function list(entries) {
  return element(
    "ul",
    {},
    entries.map((entry) => element("li", {}, entry)),
  );
}

function screenLink(screen, label) {
  return element("a", { href: screenAddress(screen) }, label);
}

function documentLink({ file, kind, id, title }) {
  const isOnlyOne = kind === "dossier" || (kind === "evidence" && ofKind(project.documents, kind).length === 1);
  const label = element("span", {}, isOnlyOne ? t(`kind.${kind}`) : title);
  const link = element("a", { title, "data-words": `${id} ${title}`.toLowerCase() }, label);
  links.set(file, link);
  return link;
}

function update(link, { file, kind, open, isUnsaved, isNew }) {
  const state = String([open, isUnsaved, isNew]);
  if (link.dataset.state === state) return;
  link.dataset.state = state;
  link.setAttribute("href", documentAddress(file, { kind: isNew ? kind : undefined }));
  fill(
    link,
    link.firstChild,
    isUnsaved && mark("unsaved", "●", t("document.unsaved")),
    open > 0 && mark("count", open, t("navigation.open", { count: open })),
  );
}

function mark(name, sign, meaning) {
  return element("span", { class: name, role: "img", title: meaning, "aria-label": meaning }, sign);
}

function group(kind, documents) {
  const canAdd = data.kinds.includes(kind);
  if (!canAdd && !documents.length) return null;
  const label = canAdd && t(`new.${kind}`);
  const add = canAdd && button("+", () => askNew(kind), { "aria-label": label, title: label });
  const entries = documents.map(documentLink);
  if (kind === "profile" && ofKind(project.documents, "tub").length > 1) {
    entries.push(screenLink("share", element("em", {}, t("share.link"))));
  }
  return [element("div", { class: "group" }, element("h2", {}, t(`kinds.${kind}`)), add), list(entries)];
}

export function askNew(kind) {
  const { title, name, fields } = namingFields();
  ask(t(`new.${kind}`), fields, t("naming.create"), async () => {
    const { file } = await get("place", { kind, name: name.value.trim() });
    goTo(documentAddress(file, { kind, title: title.value }));
  });
}

function filterField() {
  const oninput = (event) => {
    filter = event.target.value;
    applyFilter();
  };
  const label = t("navigation.filter");
  return element("input", { type: "search", value: filter, placeholder: label, "aria-label": label, oninput });
}

function applyFilter() {
  for (const link of holder.querySelectorAll("[data-words]")) {
    link.parentElement.hidden = !link.dataset.words.includes(filter.trim().toLowerCase());
  }
}
