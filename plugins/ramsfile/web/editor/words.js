// The editor's texts.
import { element } from "../shared/dom.js";
import { textIn } from "../shared/texts.js";

// A text of texts/editor.toml.
export function t(key, values = {}) {
  return textIn("editor", key, values);
}

// A message of ours has keys and commands between backticks.
export function withCode(message) {
  return message.split("`").map((piece, index) => (index % 2 ? element("code", {}, piece) : piece));
}
