// What the answers come to: the score, what keeps the TUB from having one, and what is still to document.
import { data } from "../shared/data.js";
import { answerValue, needs } from "../shared/needs.js";
import { say } from "../shared/texts.js";
import { isEmpty } from "./placeholders.js";
import { isContradicted, isOutsideRange, score, usesSilColumn } from "./scoring.js";

// `view` gives each aspect's entry and rationale, whether its own or inherited.
export function assess(tub, id, view) {
  const answers = Object.fromEntries(data.aspects.map(({ key }) => [key, view(key).entry.answer]));
  const silColumn = usesSilColumn(answers);
  const errors = {};
  const open = {};
  for (const aspect of data.aspects) {
    const { entry, rationale } = view(aspect.key);
    const error = errorOf(aspect, entry, tub, silColumn);
    const gap = gapOf(aspect, entry, rationale, tub, id);
    if (error) errors[aspect.key] = error;
    else if (gap) open[aspect.key] = gap;
  }
  const other = [];
  if (!tub.code?.length) other.push(say("no-code"));
  if (!data.inTasks.includes(id)) other.push(say("no-task"));
  return {
    silColumn,
    errors,
    open,
    other,
    score: Object.keys(errors).length ? null : score(answers),
    isDraft: Object.keys(open).length + other.length > 0,
  };
}

function errorOf(aspect, entry, tub, silColumn) {
  if (answerValue(aspect, entry.answer, silColumn) === null) return say("forbidden");
  if (!entry.answer) return null;
  if (isContradicted(aspect, entry, tub.code ?? [])) return say("contradicted");
  if (isOutsideRange(aspect, entry)) return say("outside-range");
  return null;
}

function gapOf(aspect, entry, rationale, tub, id) {
  if (entry.answer) return isDocumented(aspect, entry, rationale, tub, id) ? null : say("undocumented");
  return data.mustAnswer && tub.quantified_by !== "demonstration" ? say("unanswered") : null;
}

function isDocumented(aspect, entry, rationale, tub, id) {
  const wanted = needs(aspect, entry, tub);
  const given = (need) => (need.evidence ? entry.evidence?.[need.name] : entry[need.name]);
  const asks = (name) => wanted.some((need) => need.name === name);
  if (wanted.some((need) => !need.ours && isEmpty(given(need)))) return false;
  if (asks("assessor") && organisation(entry.assessor) === organisation(tub.supplier)) return false;
  if (asks("certified_version") && entry.certified_version !== tub.version) return false;
  if (lacksInCode(aspect, entry, tub, id)) return false;
  return entry.answer === "unknown" || !isEmpty(rationale);
}

function organisation(name = "") {
  const withoutLegalForm = name.toLowerCase().replace(/ (b\.?v|n\.?v|ltd|gmbh|inc)\.?$/, "");
  return withoutLegalForm.replace(/[\s.,-]/g, "");
}

function lacksInCode(aspect, entry, tub, id) {
  if (entry.basis !== "measured" || entry.answer === "unknown") return false;
  const code = tub.code ?? [];
  const figure = aspect.fields.mccabe ? "mccabe" : "lines";
  if (code.length > 1 && code.some((part) => !part[figure])) return true;
  if (code.some((part) => part.part) && isEmpty(tub.excluded_code)) return true;
  return sharesModule(tub, id) && isEmpty(entry.distribution);
}

export function sharesModule(tub, id) {
  const users = (tub.code ?? []).flatMap(({ module = "" }) => data.modules[module.toLowerCase()]);
  return users.some((user) => typeof user === "string" && user !== id);
}
