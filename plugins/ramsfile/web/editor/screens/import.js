// Imports a spreadsheet, after showing how it was read and what will change.
import { labelled, select } from "../../shared/controls.js";
import { data } from "../../shared/data.js";
import { button, element, fill } from "../../shared/dom.js";
import { goTo, screenAddress } from "../addresses.js";
import { Refusal, upload } from "../api.js";
import { acceptDrops, fileButton } from "../file-drops.js";
import { meaningList } from "../meaning.js";
import { action, tell } from "../notices.js";
import { badge, callout, page, table, unsavedWarning } from "../parts.js";
import { project } from "../project.js";
import { TONES } from "../to-do.js";
import { t, withCode } from "../words.js";

const ACCEPTED = ".xlsx,.xlsm,.csv,.tsv,.txt,.md";
const ENCODINGS = Object.entries({
  cp1252: "Windows (cp1252)",
  cp850: "MS-DOS (cp850)",
  "mac-roman": "Macintosh (mac-roman)",
});

export function importScreen() {
  const choices = { language: data.language };
  const preview = element("div", { id: "preview" });
  let sheet = null;

  async function showPreview() {
    if (!sheet) return;
    const asked = { sheet, ...choices };
    fill(preview, element("p", { role: "status" }, t("import.reading", { name: sheet.name })));
    try {
      const plan = await upload("import", sheet, choices);
      if (JSON.stringify(asked) !== JSON.stringify({ sheet, ...choices }) || asked.sheet !== sheet) return;
      fill(
        preview,
        previewOf(
          sheet.name,
          plan,
          action(() => carryOut(plan)),
        ),
      );
      preview.querySelector("h2").focus();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      fill(preview, callout("bad", element("p", { role: "alert" }, error.message)));
    }
  }

  async function carryOut(plan) {
    try {
      await upload("import", sheet, { ...choices, seen: plan.seen });
    } catch (error) {
      if (error.isOutdated) await showPreview();
      throw error;
    }
    goTo(screenAddress(""));
    tell(t("import.done", { name: sheet.name }));
  }

  function take([file]) {
    sheet = file;
    showPreview();
  }

  function choice(name, label, options, emptyLabel) {
    const set = (value) => {
      choices[name] = value;
      showPreview();
    };
    return labelled(label, select(name, options, undefined, set, emptyLabel));
  }

  const picker = fileButton(t("import.choose"), take, { accept: ACCEPTED });
  const zone = acceptDrops(
    element("div", { class: "drop-zone" }, picker, element("span", {}, t("import.or-drop"))),
    take,
  );
  const editions = Object.entries({ 2018: "2018", 2011: "2011" });
  const options = element(
    "div",
    { class: "grid" },
    choice("numbers", t("import.numbers"), numberMeanings(), t("import.find-out")),
    choice("encoding", t("import.encoding"), ENCODINGS, t("import.find-out")),
    project.isEmpty && choice("edition", t("import.edition"), editions, t("import.as-in-sheet")),
  );
  const back = project.isEmpty && element("p", {}, element("a", { href: screenAddress("") }, t("import.back")));
  return { content: page(t("import.title"), t("import.introduction"), back, unsavedWarning(), zone, options, preview) };
}

function numberMeanings() {
  return [
    ["options", t("import.options")],
    ["options-without-unknown", t("import.options-without-unknown")],
    ["values", t("import.values")],
  ];
}

function previewOf(name, plan, carryOut) {
  const findings = plan.findings.map(({ weight, message }) =>
    element("li", {}, badge(TONES[weight], t(`weight.${weight}`)), element("p", {}, withCode(message))),
  );
  return [
    element("h2", { tabindex: -1 }, t("import.preview", { name })),
    outcomeOf(plan, carryOut),
    element("ul", { class: "to-do" }, findings),
    meaningList(plan.meaning),
    plan.tubs.length > 0 && element("h3", {}, t("import.as-read")),
    plan.tubs.map((tub) => tubAsRead(tub, plan.tubs.length === 1)),
    plan.files.length > 0 && element("h3", {}, t("import.files")),
    plan.files.map((file) => fileChange(file, !plan.meaning.length)),
  ];
}

function outcomeOf(plan, carryOut) {
  if (plan.failed) return callout("bad", element("p", {}, t("import.failed")));
  if (!plan.files.length) return callout("neutral", element("p", {}, t("import.nothing")));
  const text = t("import.will-write", { count: plan.files.length });
  return element(
    "p",
    { class: "buttons" },
    button(t("import.carry-out"), carryOut, { class: "primary" }),
    element("span", {}, text),
  );
}

function tubAsRead({ id, figures, rows }, open) {
  const titles = [t("import.cell"), t("import.aspect"), t("import.written"), t("import.read-as"), t("import.value")];
  const summary = element("summary", {}, element("b", {}, id), `: ${figures}`);
  return element("details", { open }, summary, rows.length > 0 && table(titles, rows));
}

function fileChange({ name, state, lines }, open) {
  const title = [badge("neutral", t(`file.${state}`)), " ", name];
  if (!lines.length) return element("p", { class: "file" }, title);
  const tones = { "+": "ins", "-": "del" };
  const shown = lines.map((line) => line.trimStart()).filter((line) => line[0] in tones);
  const changes = element(
    "pre",
    {},
    shown.map((line) => element(tones[line[0]], {}, line)),
  );
  return element("details", { open }, element("summary", {}, title), changes);
}
