// Beside a form: saving, the figures that the server gives for its values, and what is still to do.
import { scoreChart } from "../../shared/chart.js";
import { button, element, fill } from "../../shared/dom.js";
import { say } from "../../shared/texts.js";
import { ask, read } from "../dialogs.js";
import { badge, fillWithPage, submitButton } from "../parts.js";
import { toDoList } from "../to-do.js";
import { t, withCode } from "../words.js";

export function resultPanel(session) {
  const status = element("span", { id: "status", role: "status" });
  const discard = button(t("document.discard"), () => askToDiscard(session), { class: "quiet" });
  const figures = element("div", { id: "figures", "aria-live": "polite" });
  const drawing = element("div", { id: "drawing", tabindex: 0, role: "group", "aria-label": t("result.drawing") });
  const enlarge = button(t("result.enlarge"), () => showLarge(session), { class: "quiet enlarge" });
  const toDo = element("div", { id: "to-do" });
  const results = element("div", { class: "results" }, figures, enlarge, drawing, toDo);
  const saving = element("div", { class: "saving" }, submitButton(t("document.save")), status, discard);
  let shown = null;

  function refresh() {
    const statusText = session.isUnsaved ? t("document.unsaved") : t("document.saved");
    if (status.textContent !== statusText) status.textContent = statusText;
    status.className = session.isUnsaved ? "unsaved" : "saved";
    discard.hidden = !session.isUnsaved || !session.version;
    const obstacle = obstacleOf(session);
    results.setAttribute("aria-busy", String(!session.isResultCurrent && !obstacle));
    const next = JSON.stringify([obstacle, session.invalid, session.result]);
    if (next !== shown) show(obstacle);
    shown = next;
  }

  // Figures that do not belong to what the form says are not shown.
  function show(obstacle) {
    const { result, invalid, file } = session;
    fill(figures, obstacle ? element("p", { class: "fault" }, withCode(obstacle)) : figuresOf(result));
    drawing.hidden = Boolean(obstacle) || typeof result.drawing !== "string";
    enlarge.hidden = drawing.hidden || !result.drawing;
    if (result.drawing) fillWithPage(drawing, result.drawing);
    else fill(drawing, element("p", { class: "rf-muted" }, t("result.no-drawing")));
    const items = obstacle ? invalid : result.toDo;
    const title = element("h2", {}, t("overview.to-do", { count: items.length }));
    if (items.length) fill(toDo, title, toDoList(items, file));
    else fill(toDo, !obstacle && element("p", { class: "rf-muted" }, t("result.complete")));
  }

  return { content: element("aside", { "aria-label": t("result.title") }, saving, results), refresh };
}

function obstacleOf({ theirs, trouble, invalid }) {
  if (theirs) return t("result.clash");
  return trouble ?? (invalid.length ? t("result.invalid") : null);
}

function against(requirement) {
  return [t("result.requirement", requirement), " ", badge(requirement.tone, requirement.word)];
}

function outcomeLine({ title, frequency, requirement }) {
  return element("p", {}, element("b", {}, `${title}: ${frequency}`), requirement && [". ", against(requirement)]);
}

function figuresOf({ tub, probability, outcomes, requirements = [] }) {
  const lines = requirements.map((each) => element("p", {}, against(each)));
  if (outcomes) return outcomes.map(outcomeLine);
  if (tub) return tubFigures(tub, lines);
  return [probability && element("p", { class: "figure" }, t("result.top", { probability })), lines];
}

function tubFigures({ q, score, dimensions, provisional }, lines) {
  return [
    element(
      "p",
      { class: "figure" },
      q ? `Q = ${q}` : say("no-score"),
      " ",
      provisional && badge("caution", t("result.provisional")),
    ),
    score && element("p", { id: "score" }, say("score", { score })),
    lines,
    score && scoreChart(dimensions),
  ];
}

function showLarge(session) {
  const content = element("div", { class: "drawing" });
  fillWithPage(content, session.result.drawing);
  read(session.title, content);
}

function askToDiscard(session) {
  ask(t("document.discard"), element("p", {}, say("discard")), t("document.discard"), () => session.restart());
}
