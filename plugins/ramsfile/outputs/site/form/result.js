// What the answers come to: the score, what keeps the TUB from having one, and what is still to document.
(() => {
  "use strict";
  const { data, element, say, fraction, size, isEmpty, needs } = RamsForm;
  const SUPERSCRIPT = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  const organisation = (name = "") => name.toLowerCase().replace(/ (b\.?v|n\.?v|ltd|gmbh|inc)\.?$/, "").replace(/[\s.,-]/g, "");

  function lacksInCode(aspect, entry, tub, id) {
    if (entry.basis !== "measured" || entry.answer === "unknown") return false;
    const code = tub.code ?? [];
    const figure = aspect.fields.mccabe ? "mccabe" : "lines";
    const unmeasured = code.length > 1 && code.some((part) => !part[figure]);
    return unmeasured || (code.some((part) => part.part) && isEmpty(tub.excluded_code)) || (sharesModule(tub, id) && isEmpty(entry.distribution));
  }

  const sharesModule = (tub, id) => (tub.code ?? []).some(({ module = "" }) => [data.modules[module.toLowerCase()]].flat().some((user) => typeof user === "string" && user !== id));

  function isDocumented(aspect, entry, rationale, tub, id) {
    const wanted = needs(aspect, entry, tub);
    const unmet = wanted.some((need) => !need.ours && isEmpty(need.evidence ? entry.evidence?.[need.name] : entry[need.name]));
    const asks = (name) => wanted.some((need) => need.name === name);
    const wrongParty = asks("assessor") && organisation(entry.assessor) === organisation(tub.supplier);
    const wrongVersion = asks("certified_version") && entry.certified_version !== tub.version;
    return !unmet && !wrongParty && !wrongVersion && !lacksInCode(aspect, entry, tub, id) && (entry.answer === "unknown" || !isEmpty(rationale));
  }

  // `view` gives each aspect's entry and rationale, whether its own or inherited.
  function assess(tub, id, view) {
    const answers = Object.fromEntries(data.aspects.map(({ key }) => [key, view(key).entry.answer]));
    const silColumn = RamsForm.usesSilColumn(answers);
    const result = { silColumn, errors: {}, open: {} };
    for (const aspect of data.aspects) {
      const { entry, rationale } = view(aspect.key);
      if (RamsForm.valueOf(aspect, entry.answer, silColumn) === null) result.errors[aspect.key] = say("forbidden");
      else if (!entry.answer) Object.assign(result.open, data.mustAnswer && tub.quantified_by !== "demonstration" && { [aspect.key]: say("unanswered") });
      else if (RamsForm.isContradicted(aspect, entry, tub.code ?? [])) result.errors[aspect.key] = say("contradicted");
      else if (RamsForm.isOutsideRange(aspect, entry)) result.errors[aspect.key] = say("outside-range");
      else if (!isDocumented(aspect, entry, rationale, tub, id)) result.open[aspect.key] = say("undocumented");
    }
    result.other = [!tub.code?.length && say("no-code"), !data.inTasks.includes(id) && say("no-task")].filter(Boolean);
    result.score = Object.keys(result.errors).length ? null : RamsForm.score(answers);
    result.isDraft = Object.keys(result.open).length + result.other.length > 0;
    return result;
  }

  function chart(sums) {
    const low = Math.min(...data.dimensions.map(({ best }) => best));
    const high = Math.max(...data.dimensions.map(({ worst }) => worst));
    const x = (value) => 4 + ((value - low) / (high - low)) * 292;
    const bar = (from, to, y, height, attributes) => element("svg:rect", { x: x(Math.min(from, to)), y, width: Math.abs(x(to) - x(from)), height, ...attributes });
    const rows = data.dimensions.map(({ key, title, best, worst }, index) => {
      const y = index * 40;
      return [
        element("svg:text", { x: 4, y: y + 15 }, title),
        element("svg:text", { x: 296, y: y + 15, "text-anchor": "end", "font-weight": "bold" }, fraction(sums[key])),
        bar(best, worst, y + 20, 15, { opacity: 0.13 }),
        bar(0, size(sums[key]), y + 23, 9, { fill: "#2b7bb9" }),
        element("svg:path", { d: `M${x(0)} ${y + 19}v17`, stroke: "currentColor" }),
      ];
    });
    return element("svg:svg", { viewBox: `0 0 300 ${rows.length * 40}`, role: "img", "aria-label": say("chart"), fill: "currentColor", "font-size": 14 }, rows.flat());
  }

  function panel(result, tub) {
    const links = (states) => data.aspects.filter(({ key }) => states[key]).flatMap(({ key, number }) => [element("a", { href: `#rf-${key}` }, number), " "]);
    if (!result.score) return [element("p", { class: "rf-q" }, say("no-score")), element("p", {}, say("to-mend"), " ", links(result.errors))];
    const { total, exponent, dimensions } = result.score;
    const open = links(result.open);
    return [
      element("p", { class: "rf-q", id: "rf-q" }, `Q = ${exponent ? `10⁻${SUPERSCRIPT[-exponent]}` : 1}`),
      element("p", { id: "rf-score", "data-score": total[1] === 1 ? total[0] : total.join("/") }, say(result.silColumn ? "score-sil" : "score", { score: fraction(total) })),
      (tub.quantified_by ?? "topaas") !== "topaas" && element("p", {}, say("other-method")),
      chart(dimensions),
      open.length > 0 && element("p", {}, say("to-complete"), " ", open),
      ...result.other.map((text) => element("p", { class: "rf-muted" }, text)),
    ].filter(Boolean);
  }

  Object.assign(RamsForm, { assess, panel, sharesModule });
})();
