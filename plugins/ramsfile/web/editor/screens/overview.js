// The verdict, and what is still to do.
import { element } from "../../shared/dom.js";
import { documentAddress, screenAddress } from "../addresses.js";
import { VERDICT_TONES } from "../navigation.js";
import { badge, callout, page, table, unsavedWarning } from "../parts.js";
import { project, titleOf } from "../project.js";
import { toDoList } from "../to-do.js";
import { t } from "../words.js";

const MOST_SHOWN_OPEN = 12;

export function overviewScreen() {
  const { outcome, headline, explanation, requirements } = project.verdict;
  const verdict = callout(
    VERDICT_TONES[outcome],
    element("p", { class: "rf-title", id: "verdict", "data-outcome": outcome }, headline),
    explanation.map((text) => element("p", {}, text)),
  );
  const content = page(
    t("overview.title"),
    null,
    verdict,
    unsavedWarning(),
    nextStep(),
    requirementTable(requirements),
    toDo(),
  );
  return { content };
}

// What no finding says.
function nextStep() {
  if (!project.documents.some(({ kind }) => kind === "tub")) return element("p", {}, t("overview.no-tubs"));
  if (!project.verdict.requirements.length) return element("p", {}, t("overview.no-requirements"));
  return null;
}

function requirementTable(requirements) {
  if (!requirements.length) return null;
  const rows = requirements.map((each) => [
    element("a", { href: documentAddress(each.file) }, each.title),
    each.figure,
    each.limit,
    badge(each.tone, each.word),
  ]);
  const titles = [t("overview.subject"), t("overview.figure"), t("overview.requirement"), t("overview.outcome")];
  return element(
    "details",
    { class: "part", open: rows.length <= MOST_SHOWN_OPEN },
    element("summary", {}, element("h2", {}, t("overview.requirements"))),
    table(titles, rows),
  );
}

function toDo() {
  const { toDo: items, toDoCount: count } = project;
  if (!count) {
    const onward = element("a", { href: screenAddress("reports") }, t("overview.to-reports"));
    return [
      element("h2", {}, t("overview.to-do", { count })),
      element("p", {}, t("overview.nothing-to-do"), " ", onward),
    ];
  }
  const files = [...new Set(items.map((item) => item.file))];
  return [
    element("h2", {}, t("overview.to-do", { count })),
    element("p", { class: "rf-muted" }, t("overview.weights")),
    files.map((file) => [
      element("h3", {}, titleOf(file)),
      toDoList(
        items.filter((item) => item.file === file),
        file,
      ),
    ]),
    count > items.length && element("p", {}, t("overview.and-more", { count: count - items.length })),
  ];
}
