// The TUB's name, its supplier and its code.
import { labelled } from "../shared/controls.js";
import { button, element } from "../shared/dom.js";
import { put } from "../shared/nested.js";
import { say } from "../shared/texts.js";
import { control } from "./inputs.js";
import { idOf, state } from "./state.js";

const CODE_TYPES = { module: "text", part: "text", lines: "positive-count", mccabe: "positive-count" };

// `changed` is called after each edit.
export function identityCard(changed) {
  function field(name, type, value = state.tub[name]) {
    const set = (given) => {
      put(state.tub, [name], given || undefined);
      changed();
    };
    return labelled(say(name), control(name, type, value, set));
  }

  function codeRow(part, index) {
    const cells = Object.entries(CODE_TYPES).map(([name, type]) => {
      const set = (given) => {
        put(part, [name], given);
        changed();
      };
      return labelled(say(name), control(`code.${index}.${name}`, type, part[name], set));
    });
    return row(
      cells,
      button(say("remove"), () => setCode(state.tub.code.filter((each) => each !== part))),
    );
  }

  function setCode(code) {
    put(state.tub, ["code"], code.length ? code : undefined);
    card.replaceWith(identityCard(changed));
    changed();
  }

  const code = state.tub.code ?? [];
  const card = element(
    "fieldset",
    { id: "rf-identity" },
    element("legend", {}, say("identity")),
    row(field("id", "text", idOf()), field("title", "text")),
    row(field("supplier", "text"), field("version", "text"), field("cots", "flag"), field("legacy", "flag")),
    code.map(codeRow),
    button(say("add-module"), () => setCode([...code, {}]), { id: "rf-add-module" }),
    field("excluded_code", "text"),
  );
  for (const input of card.querySelectorAll('[name="id"], [name$=".module"]')) input.required = true;
  return card;
}

function row(...cells) {
  return element("div", { class: "rf-row" }, cells);
}
