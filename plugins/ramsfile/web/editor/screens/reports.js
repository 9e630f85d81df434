// Makes the reports and the workbook, shows how far that is, and downloads them.
import { button, element, fill } from "../../shared/dom.js";
import { addressOf, get, post } from "../api.js";
import { action } from "../notices.js";
import { page, unsavedWarning } from "../parts.js";
import { t, withCode } from "../words.js";

const ASK_EACH_MILLISECONDS = 300;

export function reportsScreen() {
  const cards = [
    card("pdf", t("reports.pdf"), t("reports.pdf-hint")),
    card("docx", t("reports.docx"), t("reports.docx-hint")),
    card("xlsx", t("reports.xlsx"), t("reports.xlsx-hint")),
  ];
  return {
    content: page(
      t("reports.title"),
      t("reports.introduction"),
      unsavedWarning(),
      element("div", { class: "cards" }, cards),
    ),
  };
}

function card(format, label, hint) {
  const status = element("div", { class: "progress", role: "status" });
  const start = button(
    label,
    action(() => make(format, status)),
    { class: "primary" },
  );
  return element("div", {}, element("p", {}, hint), start, status);
}

async function make(format, status) {
  let job;
  let progress;
  try {
    ({ job } = await post("report", { format }));
    progress = await follow(job, status);
  } finally {
    fill(status);
  }
  if (progress.failure) {
    fill(status, element("p", { class: "fault" }, withCode(progress.failure)));
    return;
  }
  const link = element("a", { href: addressOf("download", { job }), download: true }, t("reports.again"));
  const warnings = progress.warnings.map((text) => element("p", { class: "rf-muted" }, text));
  fill(status, element("p", {}, t("reports.done"), " ", link), warnings);
  link.click();
}

// Returns the last progress, once the job has ended.
async function follow(job, status) {
  const started = Date.now();
  const bar = element("progress", { "aria-label": t("reports.progress") });
  const doing = element("span");
  const seconds = element("span", { "aria-hidden": "true" });
  fill(status, bar, element("p", {}, doing, " ", seconds));
  while (true) {
    const progress = await get("progress", { job });
    if (progress.done || progress.failure) return progress;
    Object.assign(bar, { max: progress.steps, value: progress.step + 0.5 });
    if (doing.textContent !== progress.doing) doing.textContent = progress.doing;
    seconds.textContent = `${Math.round((Date.now() - started) / 1000)} s`;
    await new Promise((resolve) => setTimeout(resolve, ASK_EACH_MILLISECONDS));
  }
}
