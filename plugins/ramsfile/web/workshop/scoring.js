// TOPAAS arithmetic, since a page on a disk has no Python to ask. A test holds it to methods/topaas.py.
import { data } from "../shared/data.js";
import { answerOf, answerValue, size } from "../shared/needs.js";

function greatestCommonDivisor(a, b) {
  return b ? greatestCommonDivisor(b, a % b) : Math.abs(a);
}

function add([a, b], [c, d]) {
  const common = greatestCommonDivisor(a * d + c * b, b * d);
  return [(a * d + c * b) / common, (b * d) / common];
}

export function usesSilColumn(answers) {
  return data.silAnswers.includes(answers.process);
}

export function score(answers) {
  const values = data.aspects.map((aspect) => answerValue(aspect, answers[aspect.key], usesSilColumn(answers)));
  if (values.includes(null)) return null;
  const total = values.reduce(add);
  const sumOf = (key) => values.filter((_, index) => data.aspects[index].dimension === key).reduce(add);
  const [lowest, highest] = data.exponents;
  return {
    total,
    // Adding zero turns −0 into 0.
    exponent: Math.max(lowest, Math.min(highest, Math.ceil(size(total)))) + 0,
    dimensions: Object.fromEntries(data.dimensions.map(({ key }) => [key, sumOf(key)])),
  };
}

// The worse of the aspect's own figure and the one that the code entries give.
function figureOf(aspect, entry, code) {
  if (aspect.fields.mccabe) return Math.max(entry.mccabe ?? 0, ...code.map((part) => part.mccabe ?? 0));
  const factor = data.linesPerFunctionPoint[entry.language] ?? entry.lines_per_function_point ?? 0;
  const converted = Math.ceil(Number(((entry.function_points ?? 0) * factor).toPrecision(14)));
  const counted = code.reduce((sum, part) => sum + (part.lines ?? 0), 0);
  return Math.max(entry.lines ?? 0, converted, counted);
}

export function isContradicted(aspect, entry, code) {
  const answer = answerOf(aspect, entry.answer);
  if (answer.point && typeof entry.coverage === "number") {
    const lower = aspect.answers.map((each) => each.point ?? 0).filter((point) => point < answer.point);
    return entry.coverage <= Math.max(...lower);
  }
  const figure = aspect.answers.some((each) => each.to) ? figureOf(aspect, entry, code) : 0;
  const fitting = aspect.answers.filter((each) => each.to && each.from <= figure && figure <= each.to);
  return figure > 0 && fitting.every((each) => size(answer.normal) < size(each.normal));
}

export function isOutsideRange(aspect, entry) {
  const position = (name) => aspect.answers.indexOf(answerOf(aspect, name));
  const ends = (entry.range ?? [entry.answer]).map(position);
  return position(entry.answer) < Math.min(...ends) || position(entry.answer) > Math.max(...ends);
}
