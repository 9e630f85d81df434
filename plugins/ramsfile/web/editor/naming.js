// Asks for the title and the id of a new document.
import { labelled } from "../shared/controls.js";
import { element } from "../shared/dom.js";
import { t } from "./words.js";

const LONGEST_PROPOSAL = 40;

// The id follows the title until the user types one.
export function namingFields() {
  let isOwnId = false;
  const name = element("input", { name: "id", required: true });
  const title = element("input", { name: "title", required: true });
  name.addEventListener("input", () => {
    isOwnId = name.value !== "";
  });
  title.addEventListener("input", () => {
    if (!isOwnId) name.value = idFrom(title.value);
  });
  return {
    title,
    name,
    fields: [labelled(t("naming.title"), title), labelled(t("naming.id"), name, t("naming.id-hint"))],
  };
}

function idFrom(title) {
  const plain = title.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const joined = plain.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, LONGEST_PROPOSAL);
  return joined.replace(/^-|-$/g, "");
}
