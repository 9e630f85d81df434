// The workshop form: its layout, and what follows each edit.
import { aspectCard, refreshCard } from "../shared/aspect-card.js";
import { labelled, suggestions } from "../shared/controls.js";
import { data } from "../shared/data.js";
import { button, element, fill } from "../shared/dom.js";
import { itemsToShow } from "../shared/needs.js";
import { say } from "../shared/texts.js";
import { assess, sharesModule } from "./assessing.js";
import { identityCard } from "./identity-card.js";
import { control, evidenceControl } from "./inputs.js";
import { panel } from "./panel.js";
import { isOutdated, save } from "./saving.js";
import { score } from "./scoring.js";
import {
  idOf,
  inheritAgain,
  inheritedOf,
  remember,
  restore,
  setInAspect,
  setRationale,
  startFrom,
  state,
  typedRationale,
  view,
} from "./state.js";
import { asMarkdown } from "./typed-text.js";

const root = document.getElementById("rf-form");

function tell(message) {
  document.getElementById("rf-message").textContent = message;
}

function store() {
  if (!remember()) tell(say("not-kept"));
}

function changed() {
  state.saved = false;
  store();
  refresh();
}

function cardOf(aspect) {
  const { key } = aspect;
  const card = aspectCard(aspect, {
    entry: view(key).entry,
    rationale: typedRationale(key),
    control,
    slot: (name, label, what, value, set) =>
      labelled(label, evidenceControl(name, value, set), say("evidence-hint", { what })),
    set(path, value) {
      setInAspect(key, path, value);
      changed();
    },
    setRationale(text) {
      setRationale(key, text);
      changed();
    },
    revert() {
      inheritAgain(key);
      card.replaceWith(cardOf(aspect));
      changed();
    },
  });
  return card;
}

function refresh() {
  const result = assess(state.tub, idOf(), view);
  for (const aspect of data.aspects) refreshAspect(aspect, result);
  fill(document.getElementById("rf-result"), panel(result, state.tub));
  return result;
}

function refreshAspect(aspect, result) {
  const { key } = aspect;
  const { entry, rationale } = view(key);
  const inherited = inheritedOf(key);
  const shown = entry.answer ? itemsToShow(aspect, entry, rationale, state.tub) : [];
  if (entry.basis === "measured" && sharesModule(state.tub, idOf())) shown.push("distribution");
  const fault = result.errors[key] ?? (entry.answer && result.open[key]);
  const tone = result.errors[key] ? "rf-bad" : "rf-caution";
  refreshCard(document.getElementById(`rf-${key}`), aspect, {
    answer: entry.answer,
    silColumn: result.silColumn,
    shown,
    state: [
      inherited && `${say("inherited", { origin: inherited.origin })} `,
      fault && element("span", { class: `rf-badge ${tone}` }, fault),
    ],
    canRevert: !inherited && Boolean(state.start?.inherited[key]),
  });
}

function submit(event) {
  event.preventDefault();
  tell(save(refresh()));
  store();
}

function mayDiscard() {
  return state.saved || confirm(say("discard"));
}

function start(pieces) {
  startFrom(pieces);
  render();
  store();
}

// A TUB's pieces come as a script that calls `start`, since a page on a disk may fetch no files.
function chooseStart(event) {
  const tub = data.tubs.find(({ id }) => id === event.target.value);
  if (!mayDiscard()) event.target.value = state.start?.id ?? "";
  else if (tub) document.head.append(element("script", { src: root.dataset.folder + encodeURI(tub.script) }));
  else start(null);
}

function startChooser() {
  const starts = [["", say("empty")], ...data.tubs.map(({ id, title }) => [id, `${title} (${id})`])];
  const options = starts.map(([id, label]) =>
    element("option", { value: id, selected: id === state.start?.id }, label),
  );
  return labelled(say("start-from"), element("select", { id: "rf-start", onchange: chooseStart }, options));
}

function render() {
  const outdated =
    isOutdated() && element("p", { id: "rf-outdated", class: "rf-badge rf-bad", role: "alert" }, say("outdated"));
  const questions = element("div", {}, startChooser(), outdated, identityCard(changed), data.aspects.map(cardOf));
  const side = element(
    "aside",
    {},
    element("div", { id: "rf-result", "aria-live": "polite" }),
    element("button", { type: "submit", id: "rf-save" }, say("save")),
    " ",
    button(say("clear"), () => mayDiscard() && start(null)),
    element("p", { id: "rf-message", role: "status" }),
  );
  const languages = Object.keys(data.linesPerFunctionPoint).map((name) => [name, ""]);
  fill(
    root,
    element("form", { onsubmit: submit, autocomplete: "off" }, questions, side),
    suggestions("rf-evidence", Object.entries(data.evidence)),
    suggestions("rf-languages", languages),
  );
  refresh();
}

// The theme takes single keys for its search, which would steal them from a drop-down.
root.addEventListener("keydown", (event) => {
  event.stopPropagation();
  if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
});
Object.assign(data, window.RamsForm.data);
// The tests hold `score` and `asMarkdown` to their twins in Python.
Object.assign(window.RamsForm, { start, score, asMarkdown });
restore();
render();
