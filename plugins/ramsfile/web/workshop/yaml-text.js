// Values as YAML that reads back the same.
const PLAIN = /^\p{L}[\p{L}\p{N} ./()§_-]*(?<! )$/u;
const KEYWORD = /^(null|true|false|yes|no|on|off)$/i;

function isMapping(value) {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

// With a fourth decimal, 8.125 cannot be taken for 8125.
export function numberText(number) {
  return String(number).replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0");
}

function flow(value) {
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  if (isMapping(value)) {
    const entries = Object.entries(value).map(([key, each]) => `${flow(key)}: ${flow(each)}`);
    return `{${entries.join(", ")}}`;
  }
  if (typeof value === "number") return numberText(value);
  const isPlain = typeof value !== "string" || (PLAIN.test(value) && !KEYWORD.test(value));
  return isPlain ? String(value) : JSON.stringify(value);
}

// The lines of one entry. Mappings are spread out for `depth` levels.
export function block(key, value, indent, depth = 2) {
  const opening = `${indent}${flow(key)}:`;
  if (Array.isArray(value) && value.some(isMapping))
    return [opening, ...value.map((each) => `${indent}  - ${flow(each)}`)];
  if (!isMapping(value) || !depth || !Object.keys(value).length) return [`${opening} ${flow(value)}`];
  return [opening, ...Object.entries(value).flatMap(([name, each]) => block(name, each, `${indent}  `, depth - 1))];
}
