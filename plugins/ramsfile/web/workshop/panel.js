// The result beside the form.
import { scoreChart } from "../shared/chart.js";
import { data } from "../shared/data.js";
import { element } from "../shared/dom.js";
import { fraction, say } from "../shared/texts.js";

const SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function panel(result, tub) {
  if (!result.score) {
    return [
      element("p", { class: "rf-q" }, say("no-score")),
      element("p", {}, say("to-mend"), " ", links(result.errors)),
    ];
  }
  const { total, exponent, dimensions } = result.score;
  const open = links(result.open);
  const q = exponent ? `10⁻${SUPERSCRIPT[-exponent]}` : "1";
  const score = say(result.silColumn ? "score-sil" : "score", { score: fraction(total) });
  return [
    element("p", { class: "rf-q", id: "rf-q" }, `Q = ${q}`),
    element("p", { id: "rf-score", "data-score": total[1] === 1 ? total[0] : total.join("/") }, score),
    (tub.quantified_by ?? "topaas") !== "topaas" && element("p", {}, say("other-method")),
    scoreChart(dimensions),
    open.length > 0 && element("p", {}, say("to-complete"), " ", open),
    result.other.map((text) => element("p", { class: "rf-muted" }, text)),
  ];
}

function links(states) {
  const aspects = data.aspects.filter(({ key }) => states[key]);
  return aspects.map(({ key, number }) => [element("a", { href: `#rf-${key}` }, number), " "]);
}
