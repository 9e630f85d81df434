// What a change means, as the server words it: headings, each with its lines.
import { element } from "../shared/dom.js";
import { withCode } from "./words.js";

export function meaningList(meaning) {
  return meaning.map(([title, lines]) => [
    element("h3", {}, title),
    element("ul", { class: "lines" }, lines.map(lineOf)),
  ]);
}

// A line that starts with a dash is a detail of the one before it.
function lineOf(line) {
  const text = line.replace(/^\s*- /, "");
  return element("li", { class: text !== line && "detail" }, withCode(text));
}
