// Writes the form as a TUB document. What was not edited keeps its lines, comments included.
(() => {
  "use strict";
  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const isMapping = (value) => typeof value === "object" && value !== null && !Array.isArray(value);

  function flow(value) {
    if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
    if (isMapping(value)) return `{${Object.entries(value).map(([key, each]) => `${flow(key)}: ${flow(each)}`).join(", ")}}`;
    // With a fourth decimal, 8.125 cannot be taken for 8125.
    if (typeof value === "number") return String(value).replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0");
    const isPlain = typeof value !== "string" || (/^\p{L}[\p{L}\p{N} ./()§_-]*(?<! )$/u.test(value) && !/^(null|true|false|yes|no|on|off)$/i.test(value));
    return isPlain ? String(value) : JSON.stringify(value);
  }

  function block(key, value, indent, depth = 2) {
    if (Array.isArray(value) && value.some(isMapping)) return [`${indent}${flow(key)}:`, ...value.map((each) => `${indent}  - ${flow(each)}`)];
    if (!isMapping(value) || !depth || !Object.keys(value).length) return [`${indent}${flow(key)}: ${flow(value)}`];
    return [`${indent}${flow(key)}:`, ...Object.entries(value).flatMap(([name, each]) => block(name, each, `${indent}  `, depth - 1))];
  }

  const commentsIn = (lines, indent) =>
    lines.flatMap((line) => line.replace(/"(?:\\.|[^"\\])*"/g, '""').match(/(?<=^|\s)#.*$/) ?? []).map((comment) => indent + comment);

  // Each edit replaces a run of lines. A key that is new goes after the last one.
  function edits(lines, pieces, before, after, depth, rewriteAliases) {
    const found = [];
    for (const { key, start, end, indent } of pieces) {
      const own = lines.slice(start, end);
      if (!same(before[key], after[key]) || (rewriteAliases && /[\s,[]\*[\w-]/.test(own.join("\n")))) {
        found.push({ key, start, end, lines: [...commentsIn(own, indent), ...(key in after ? block(key, after[key], indent, depth) : [])] });
      }
    }
    const { end, indent } = pieces.at(-1);
    const added = Object.keys(after).filter((key) => !(key in before));
    const empty = (key) => lines.findIndex((line) => new RegExp(`^${indent}${key}:\\s*(#.*)?$`).test(line));
    for (const key of added) {
      const start = empty(key);
      // A key that a template left empty is filled in, with the empty keys under it.
      const next = lines.findIndex((line, index) => index > start && !new RegExp(`^(${indent} .*|\\s*)$`).test(line));
      const run = start < 0 ? { start: end, end } : { start, end: next < 0 ? lines.length : next };
      found.push({ key, ...run, lines: [...commentsIn(lines.slice(run.start, run.end), indent), ...block(key, after[key], indent, depth)] });
    }
    return found;
  }

  function frontmatter(start, data) {
    if (!start?.keys.length) return [...commentsIn(start?.lines ?? [], ""), ...Object.entries(data).flatMap(([key, value]) => block(key, value, ""))];
    const collect = (rewriteAliases) => {
      const top = edits(start.lines, start.keys, start.data, data, 2, rewriteAliases);
      if (!start.aspectKeys.length || !data.aspects) return top;
      const aspects = edits(start.lines, start.aspectKeys, start.data.aspects, data.aspects, 1, rewriteAliases);
      return [...aspects, ...top.filter(({ key }) => key !== "aspects")];
    };
    // Rewriting an anchor would change or break its aliases, so those are then written out.
    const touchesAnchor = collect(false).some(({ start: from, end }) => /[\s,[]&[\w-]/.test(start.lines.slice(from, end).join("\n")));
    const lines = [...start.lines];
    for (const edit of collect(touchesAnchor).reverse().sort((a, b) => b.start - a.start)) lines.splice(edit.start, edit.end - edit.start, ...edit.lines);
    return lines;
  }

  // A rationale must stay inside its section: no heading of that level, and no code block left open.
  function contained(text) {
    let fence = null;
    const lines = text.trim().split("\n").map((line, index, all) => {
      const mark = line.match(/^ {0,3}(`{3,}|~{3,})/)?.[1];
      if (mark && (!fence || mark.startsWith(fence))) fence = fence ? null : mark;
      else if (!fence && /^ {0,3}-+\s*$/.test(line) && all[index - 1]?.trim()) return `\n${line}`;
      return fence ? line : line.replace(/^ {0,3}##(?=\s|$)/, "###");
    });
    return [...lines, ...(fence ? [fence] : [])].join("\n");
  }

  function body(start, rationales) {
    const sections = (start?.sections ?? []).map(({ aspect, heading, text }) => {
      const edited = aspect && rationales[aspect] !== text;
      return [heading, edited ? contained(rationales[aspect] ?? "") : text].filter(Boolean).join("\n");
    });
    const written = new Set(start?.sections.map((section) => section.aspect));
    const added = RamsForm.data.aspects.filter(({ key }) => !written.has(key) && rationales[key]?.trim());
    return [...sections, ...added.map(({ key, title }) => `## ${title}\n${contained(rationales[key])}`)].filter(Boolean).join("\n\n");
  }

  RamsForm.documentOf = (start, data, rationales, origin) => {
    const prose = body(start, rationales);
    const { lines, version } = RamsForm.withOrigin(frontmatter(start, data), prose, origin);
    return { text: `---\n${lines.join("\n")}\n---\n${prose}\n`, version };
  };
})();
