// Writes the frontmatter of a saved document. What was not edited keeps its lines, comments included.
import { block } from "./yaml-text.js";

const ALIAS = /[\s,[]\*[\w-]/;
const ANCHOR = /[\s,[]&[\w-]/;

// `start` is the document that the form started from, in pieces.
export function frontmatter(start, tub) {
  if (!start?.keys.length) {
    return [
      ...commentsIn(start?.lines ?? [], ""),
      ...Object.entries(tub).flatMap(([key, value]) => block(key, value, "")),
    ];
  }
  // Rewriting an anchor would change or break its aliases, so those are then written out.
  const touchesAnchor = allEdits(start, tub, false).some((edit) =>
    ANCHOR.test(start.lines.slice(edit.start, edit.end).join("\n")),
  );
  const edits = allEdits(start, tub, touchesAnchor).reverse();
  const lines = [...start.lines];
  for (const edit of edits.sort((a, b) => b.start - a.start))
    lines.splice(edit.start, edit.end - edit.start, ...edit.lines);
  return lines;
}

function allEdits(start, tub, rewriteAliases) {
  const top = editsOf(start.lines, start.keys, start.data, tub, 2, rewriteAliases);
  if (!start.aspectKeys.length || !tub.aspects) return top;
  const aspects = editsOf(start.lines, start.aspectKeys, start.data.aspects, tub.aspects, 1, rewriteAliases);
  return [...aspects, ...top.filter(({ key }) => key !== "aspects")];
}

// Each edit replaces a run of lines.
function editsOf(lines, pieces, before, after, depth, rewriteAliases) {
  const edit = (key, { start, end }, indent) => {
    const written = key in after ? block(key, after[key], indent, depth) : [];
    return { key, start, end, lines: [...commentsIn(lines.slice(start, end), indent), ...written] };
  };
  const edits = [];
  for (const piece of pieces) {
    const hasChanged = JSON.stringify(before[piece.key]) !== JSON.stringify(after[piece.key]);
    const hasAlias = ALIAS.test(lines.slice(piece.start, piece.end).join("\n"));
    if (hasChanged || (rewriteAliases && hasAlias)) edits.push(edit(piece.key, piece, piece.indent));
  }
  const last = pieces.at(-1);
  for (const key of Object.keys(after)) {
    if (!(key in before)) edits.push(edit(key, placeForNew(lines, key, last), last.indent));
  }
  return edits;
}

// A key that a template left empty is filled in, with the empty keys under it. Any other goes after the last one.
function placeForNew(lines, key, { end, indent }) {
  const start = lines.findIndex((line) => new RegExp(`^${indent}${key}:\\s*(#.*)?$`).test(line));
  if (start < 0) return { start: end, end };
  const next = lines.findIndex((line, index) => index > start && !new RegExp(`^(${indent} .*|\\s*)$`).test(line));
  return { start, end: next < 0 ? lines.length : next };
}

function commentsIn(lines, indent) {
  const withoutQuoted = lines.map((line) => line.replace(/"(?:\\.|[^"\\])*"/g, '""'));
  return withoutQuoted.flatMap((line) => line.match(/(?<=^|\s)#.*$/) ?? []).map((comment) => indent + comment);
}
