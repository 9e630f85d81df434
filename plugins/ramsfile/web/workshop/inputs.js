// Controls that give typed values. One that the browser finds invalid keeps the form from being saved.
import { data } from "../shared/data.js";
import { element } from "../shared/dom.js";
import { say } from "../shared/texts.js";
import { crc32 } from "./checksum.js";
import { isEmpty } from "./placeholders.js";
import { numberText } from "./yaml-text.js";

const WHOLE_RANGES = { count: [0, 1e15], "positive-count": [1, 1e15], year: [1900, 2200] };
const LOWEST_DECIMALS = { amount: 0, positive: 1e-9 };

// `set` gets undefined for an empty control.
export function control(name, type, value, set) {
  if (type === "flag") {
    const onchange = (event) => set(event.target.checked || undefined);
    return element("input", { name, type: "checkbox", checked: value === true, onchange });
  }
  if (type in WHOLE_RANGES) {
    const oninput = ({ target }) => set(whole(target, ...WHOLE_RANGES[type]));
    return element("input", { name, inputmode: "numeric", value, oninput });
  }
  if (type in LOWEST_DECIMALS) {
    const oninput = ({ target }) => set(decimal(target, LOWEST_DECIMALS[type]));
    return element("input", {
      name,
      inputmode: "decimal",
      value: value === undefined ? "" : numberText(value),
      oninput,
    });
  }
  const read = type === "coverage" ? coverage : (input) => input.value.trim() || undefined;
  const list = type === "language" && "rf-languages";
  const made = element("input", { name, value, list, oninput: ({ target }) => set(read(target)) });
  read(made);
  return made;
}

function coverage(input) {
  const text = input.value.trim();
  const bare = text.replace(/\s*(%|percent|procent)$/i, "");
  const number = /^\d+([.,]\d+)?$/.test(bare) ? Number(bare.replace(",", ".")) : NaN;
  const meantAsNumber = /%|percent|procent|^[\W\d]*\d[\W\d]*$|^\d+e\d+$/i.test(text);
  input.setCustomValidity(meantAsNumber && !(number <= 100) ? say("bad-coverage") : "");
  return number <= 100 ? number : text || undefined;
}

// A browser would read 12.000 as 12.
function whole(input, min, max) {
  const text = input.value.trim();
  const number = /^(\d+|[1-9]\d{0,2}([., ])\d{3}(\2\d{3})*)$/.test(text) ? Number(text.replace(/\D/g, "")) : NaN;
  return checked(input, number, number >= min && number <= max, "bad-whole-number");
}

function decimal(input, min) {
  const text = input.value.trim();
  const hasOneReading = /^\d{1,15}([.,]\d+)?$/.test(text) && !/^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
  const number = Number(text.replace(",", "."));
  return checked(input, number, hasOneReading && number >= min, "bad-number");
}

function checked(input, number, isValid, message) {
  const empty = !input.value.trim();
  input.setCustomValidity(empty || isValid ? "" : say(message));
  return empty || !isValid ? undefined : number;
}

export function evidenceControl(name, value, set) {
  const shown = value?.map((text) => text.replace(/^TODO: /, "")).join("; ");
  return element("input", {
    name,
    list: "rf-evidence",
    value: shown,
    oninput: ({ target }) => set(citations(target.value)),
  });
}

function citations(text) {
  const parts = text.split(";").map((part) => part.trim());
  return text.trim() ? parts.filter(Boolean).map(citation) : undefined;
}

// What no register has yet is kept as a note, which `check` counts as missing instead of as a broken reference.
function citation(text) {
  const id = text.split(" ")[0];
  const isKnown = Object.hasOwn(data.evidence, id) || data.uncited.includes(crc32(id));
  return isKnown || isEmpty(text) ? text : `TODO: ${text}`;
}
