// Pieces that several screens use.
import { labelled } from "../shared/controls.js";
import { element, fill } from "../shared/dom.js";
import { keep, recall } from "../shared/storage.js";
import { documentAddress } from "./addresses.js";
import { allDrafts } from "./drafts.js";
import { project, titleOf } from "./project.js";
import { t } from "./words.js";

export function heading(title, introduction) {
  const text = introduction && element("p", { class: "introduction" }, introduction);
  return element("header", {}, element("h1", { tabindex: -1 }, title), text);
}

export function page(title, introduction, ...content) {
  return element("div", { class: "page" }, heading(title, introduction), content);
}

export function callout(tone, ...content) {
  return element("div", { class: `rf-callout rf-${tone}` }, content);
}

export function badge(tone, text) {
  return element("span", { class: `rf-badge rf-${tone}` }, text);
}

export function table(titles, rows) {
  const head = element(
    "tr",
    {},
    titles.map((title) => element("th", { scope: "col" }, title)),
  );
  const body = rows.map((cells) =>
    element(
      "tr",
      {},
      cells.map((cell) => element("td", {}, cell)),
    ),
  );
  return element("table", { class: "rf-table" }, element("thead", {}, head), element("tbody", {}, body));
}

export function submitButton(label) {
  return element("button", { type: "submit", class: "primary" }, label);
}

// A field outside a document, whose text also outlives a reload. `forget` empties it.
export function keptField(name, label, { hint, value = "", required = false } = {}) {
  const key = `ramsfile-field:${project.store}:${name}`;
  const input = element("input", {
    name,
    required,
    value: recall(key) ?? value,
    oninput: () => keep(key, input.value),
  });
  function forget() {
    keep(key, null);
    input.value = "";
  }
  return { input, forget, field: labelled(label, input, hint) };
}

// Commits, approvals and reports are of what is saved.
export function unsavedWarning() {
  const drafts = new Map(allDrafts().map((draft) => [draft.file, draft]));
  if (!drafts.size) return null;
  const links = [...drafts.values()].map(({ file, kind }) =>
    element("a", { href: documentAddress(file, { kind }) }, titleOf(file)),
  );
  return callout(
    "caution",
    element("p", {}, t("unsaved-left-out")),
    element(
      "ul",
      {},
      links.map((link) => element("li", {}, link)),
    ),
  );
}

// For HTML that the server made of a page, in which it has escaped all of the users' text.
export function fillWithPage(holder, html) {
  const parsed = new DOMParser().parseFromString(html, "text/html");
  parsed.querySelector("h1")?.remove();
  for (const link of parsed.querySelectorAll("a[href]")) Object.assign(link, { target: "_blank", rel: "noreferrer" });
  fill(holder, [...parsed.body.childNodes]);
}
