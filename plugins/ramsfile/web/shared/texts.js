// Fixed texts and scores in words.
import { data } from "./data.js";

const FRACTION_SIGNS = { "1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/6": "⅙", "5/6": "⅚" };

// A text of texts/form.toml.
export function say(key, values = {}) {
  return textIn("form", key, values);
}

export function textIn(file, key, values) {
  const text = key.split(".").reduce((table, step) => table[step], data.texts[file]);
  return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

// As the guide prints it: −2⅚.
export function fraction([numerator, denominator]) {
  if (numerator === 0) return "0";
  const sign = numerator < 0 ? "−" : "+";
  const whole = Math.floor(Math.abs(numerator) / denominator);
  const rest = Math.abs(numerator) % denominator;
  if (rest === 0) return `${sign}${whole}`;
  const part = FRACTION_SIGNS[`${rest}/${denominator}`] ?? ` ${rest}/${denominator}`;
  return `${sign}${whole || ""}${part}`;
}
