// TOPAAS arithmetic and documentation needs, over the data that the build takes from schema/.
(() => {
  "use strict";
  const { data } = RamsForm;
  const gcd = (a, b) => (b ? gcd(b, a % b) : Math.abs(a));
  const add = ([a, b], [c, d]) => {
    const common = gcd(a * d + c * b, b * d);
    return [(a * d + c * b) / common, (b * d) / common];
  };
  const size = ([numerator, denominator]) => numerator / denominator;
  const answerOf = (aspect, name) => aspect.answers.find((answer) => answer.name === name);
  const usesSilColumn = (answers) => data.silAnswers.includes(answers.process);

  // Null if the column forbids the answer, or the lack of one.
  function valueOf(aspect, name, silColumn) {
    if (!name) return silColumn && aspect.hasSilColumn ? null : [0, 1];
    return answerOf(aspect, name)[silColumn ? "sil" : "normal"];
  }

  function score(answers) {
    const values = data.aspects.map((aspect) => valueOf(aspect, answers[aspect.key], usesSilColumn(answers)));
    if (values.includes(null)) return null;
    const total = values.reduce(add);
    const sumOf = (key) => values.filter((_, index) => data.aspects[index].dimension === key).reduce(add);
    return {
      total,
      exponent: Math.max(data.exponents[0], Math.min(data.exponents[1], Math.ceil(size(total)))) + 0,
      dimensions: Object.fromEntries(data.dimensions.map(({ key }) => [key, sumOf(key)])),
    };
  }

  function holds(test, value) {
    if (test === "given" || test === "absent") return (value !== undefined) === (test === "given");
    if (test === "number") return typeof value === "number";
    if (test === "unlisted") return value !== undefined && !Object.hasOwn(data.linesPerFunctionPoint, value);
    return String(value ?? false) === test;
  }

  const needs = (aspect, entry, tub) =>
    aspect.needs.filter(
      (need) =>
        need.answers.includes(entry.answer) &&
        Object.entries(need.when).every(([field, test]) => holds(test, (field === "cots" ? tub : entry)[field])),
    );

  // The worse of the aspect's own figure and the one that the code entries give.
  function figureOf(aspect, entry, code) {
    if (aspect.fields.mccabe) return Math.max(entry.mccabe ?? 0, ...code.map((part) => part.mccabe ?? 0));
    const factor = data.linesPerFunctionPoint[entry.language] ?? entry.lines_per_function_point ?? 0;
    const converted = Math.ceil(Number(((entry.function_points ?? 0) * factor).toPrecision(14)));
    return Math.max(entry.lines ?? 0, converted, code.reduce((sum, part) => sum + (part.lines ?? 0), 0));
  }

  function isContradicted(aspect, entry, code) {
    const answer = answerOf(aspect, entry.answer);
    if (answer.point && typeof entry.coverage === "number") {
      const lower = aspect.answers.map((each) => each.point ?? 0).filter((point) => point < answer.point);
      return entry.coverage <= Math.max(...lower);
    }
    const figure = aspect.answers.some((each) => each.to) ? figureOf(aspect, entry, code) : 0;
    const fitting = aspect.answers.filter((each) => each.to && each.from <= figure && figure <= each.to);
    return figure > 0 && fitting.every((each) => size(answer.normal) < size(each.normal));
  }

  function isOutsideRange(aspect, entry) {
    const position = (name) => aspect.answers.indexOf(answerOf(aspect, name));
    const ends = (entry.range ?? [entry.answer]).map(position);
    return position(entry.answer) < Math.min(...ends) || position(entry.answer) > Math.max(...ends);
  }

  const placeholder = new RegExp(`^[^\\p{L}\\p{N}]*(?:(?:${data.placeholder})[^\\p{L}\\p{N}]*)*$`, "iu");
  function isEmpty(value) {
    if (typeof value === "object") return Object.values(value ?? {}).every(isEmpty);
    if (typeof value !== "string") return value === undefined;
    const text = value.replace(/<!--[^]*?-->|^#+ .*$/gm, "").trim();
    return /^\W{0,5}(?:(?:TODO|TBD|FIXME)\b|(?:[Tt]odo|[Tt]bd|[Nn]\.t\.b\.?)\s*:)[^\n]*$/.test(text) || placeholder.test(text);
  }

  Object.assign(RamsForm, { size, answerOf, usesSilColumn, valueOf, score, needs, isContradicted, isOutsideRange, isEmpty });
})();
