// One document: its form, with its result beside it.
import { data } from "../../shared/data.js";
import { button, element, fill } from "../../shared/dom.js";
import { documentAddress, goTo, screenAddress, showAgain } from "../addresses.js";
import { post } from "../api.js";
import { ask } from "../dialogs.js";
import { clashPanel } from "../form/clash.js";
import { documentForm } from "../form/layout.js";
import { resultPanel } from "../form/panel.js";
import { keepingPlace, markFaults, pointAt, pointAtLine } from "../form/pointing.js";
import { openSession } from "../form/session.js";
import { action, tell } from "../notices.js";
import { heading } from "../parts.js";
import { t } from "../words.js";

export async function documentScreen(query) {
  const session = await openSession(query);
  const clash = element("div", { id: "clash" });
  const fields = element("div", { class: "fields" });
  const panel = resultPanel(session);
  const title = heading(session.title);
  let form = null;

  function render() {
    form = documentForm(session);
    keepingPlace(fields, () => {
      fill(fields, form.content);
      refresh();
    });
  }

  function refresh() {
    title.querySelector("h1").textContent = session.title;
    form.refresh();
    panel.refresh();
    markFaults(fields, session);
  }

  function showClash() {
    fill(clash, session.theirs && clashPanel(session));
  }

  async function save() {
    const language = data.language;
    await session.save();
    if (session.theirs) clash.querySelector("h2").focus();
    else if (session.invalid.length) pointAt(fields, session.values, session.invalid[0].keys);
    else if (language !== data.language) goTo(documentAddress(session.file, { language: data.language }));
  }

  function follow({ field, line, accept }) {
    if (session.isText && line) pointAtLine(fields.querySelector("textarea"), Number(line));
    else if (field) pointAt(fields, session.values, JSON.parse(field));
    else if (accept && !session.isText) startAccepting(accept);
  }

  function startAccepting(rule) {
    const rows = session.values.fields.accept ?? [];
    if (!rows.some(({ name }) => name === rule)) session.values.fields.accept = [...rows, { name: rule, value: "" }];
    render();
    pointAt(fields, session.values, ["accept", rule]);
  }

  const submit = action(save);
  function saveOnKey(event) {
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== "s") return;
    event.preventDefault();
    submit();
  }

  Object.assign(session, { onResult: refresh, onValues: render, onClash: showClash, saveNow: submit });
  title.prepend(element("p", { class: "kind" }, [t(`kind.${session.kind}`), session.file].join(" · ")));
  const left = element("div", {}, title, clash, fields, otherActions(session));
  const layout = session.hasDrawing ? "document with-drawing" : "document";
  return {
    content: element(
      "form",
      { class: layout, onsubmit: submit, autocomplete: "off", novalidate: true },
      left,
      panel.content,
    ),
    shown() {
      render();
      showClash();
      follow(query);
      window.addEventListener("keydown", saveOnKey);
      session.begin();
    },
    left() {
      window.removeEventListener("keydown", saveOnKey);
      session.end();
    },
    goesTo(next) {
      const staysHere = next.file === session.file && Boolean(next.field || next.accept);
      if (staysHere) follow(next);
      return staysHere;
    },
  };
}

function otherActions(session) {
  const { file } = session;
  const canRemove = session.kind !== "dossier";
  const canSwitch = session.kind !== "page";
  return element(
    "p",
    { class: "buttons other" },
    canSwitch &&
      button(
        session.isText ? t("document.as-form") : t("document.as-text"),
        action(() => switchView(session)),
        { class: "quiet" },
      ),
    canRemove && button(t("document.remove"), () => askToRemove(session, file), { class: "quiet danger" }),
  );
}

// A draft is either fields or text, so it is saved first.
async function switchView(session) {
  if (session.isUnsaved) await session.saveNow();
  if (session.isUnsaved) return;
  const address = documentAddress(session.file, { text: session.isText ? undefined : "1" });
  history.replaceState(null, "", address);
  showAgain();
}

function askToRemove(session, file) {
  const question = element("p", {}, t("document.remove-question", { title: session.title }));
  ask(t("document.remove"), question, t("document.remove"), async () => {
    if (session.version) await post("remove", { file, version: session.version });
    session.forget();
    goTo(screenAddress(""));
    tell(t("document.removed", { title: session.title }));
  });
}
