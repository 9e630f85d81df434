// A list of what is still to do. Each item leads to its field.
import { element } from "../shared/dom.js";
import { documentAddress, screenAddress } from "./addresses.js";
import { badge } from "./parts.js";
import { project, titleOf } from "./project.js";
import { t, withCode } from "./words.js";

export const TONES = {
  error: "bad",
  reservation: "caution",
  incomplete: "caution",
  warning: "neutral",
  notice: "neutral",
};

// `file` is the document that the list stands beside or under. Items of others name theirs.
export function toDoList(items, file) {
  return element(
    "ul",
    { class: "to-do" },
    items.map((item) => entry(item, file)),
  );
}

function entry(item, file) {
  const where = [item.file !== file && titleOf(item.file), item.where].filter(Boolean).join(" › ");
  const address = addressOf(item);
  const label = item.is_approval ? t("approve.title") : where || titleOf(item.file);
  const acceptance = item.accepted_in && documentAddress(item.accepted_in, { accept: item.rule });
  return element(
    "li",
    { "data-rule": item.rule },
    badge(TONES[item.weight], t(`weight.${item.weight}`)),
    element(
      "div",
      {},
      address ? element("a", { href: address }, label) : element("b", {}, label),
      element(
        "p",
        {},
        withCode(item.message),
        " ",
        acceptance && element("a", { href: acceptance }, t("overview.accept")),
      ),
    ),
  );
}

// Null for a file that the editor does not open.
function addressOf({ file, keys, line, rule, is_approval }) {
  if (is_approval) return screenAddress("approve");
  if (rule === "dossier-count" && !project.documents.some((each) => each.kind === "dossier")) {
    return documentAddress(file, { kind: "dossier" });
  }
  if (!/\.(md|markdown)$/i.test(file)) return null;
  return documentAddress(file, { field: JSON.stringify(keys), line });
}
