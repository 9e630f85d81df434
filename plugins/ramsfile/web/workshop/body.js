// Writes the body of a saved document. A section that was not edited stays as it was.
import { data } from "../shared/data.js";

export function body(start, rationales) {
  const present = start?.sections ?? [];
  const sections = present.map(({ aspect, heading, text }) => {
    const isEdited = aspect && rationales[aspect] !== text;
    return [heading, isEdited ? contained(rationales[aspect] ?? "") : text].filter(Boolean).join("\n");
  });
  for (const { key, title } of data.aspects) {
    const isNew = !present.some((section) => section.aspect === key);
    if (isNew && rationales[key]?.trim()) sections.push(`## ${title}\n${contained(rationales[key])}`);
  }
  return sections.filter(Boolean).join("\n\n");
}

// A rationale must stay inside its section: no heading of that level, and no code block left open.
function contained(text) {
  let fence = null;
  const given = text.trim().split("\n");
  const lines = given.map((line, index) => {
    const mark = line.match(/^ {0,3}(`{3,}|~{3,})/)?.[1];
    if (mark && (!fence || mark.startsWith(fence))) fence = fence ? null : mark;
    else if (!fence && /^ {0,3}-+\s*$/.test(line) && given[index - 1]?.trim()) return `\n${line}`;
    return fence ? line : line.replace(/^ {0,3}##(?=\s|$)/, "###");
  });
  if (fence) lines.push(fence);
  return lines.join("\n");
}
