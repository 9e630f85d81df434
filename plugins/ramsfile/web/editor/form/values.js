// The values of a form: texts, in objects and lists.
export function isBlank(value) {
  if (typeof value === "object" && value !== null) return Object.values(value).every(isBlank);
  return !String(value ?? "").trim();
}

// Without what is blank, and with keys in one order.
export function essence(value) {
  if (isBlank(value)) return undefined;
  if (Array.isArray(value)) return value.filter((each) => !isBlank(each)).map(essence);
  if (typeof value !== "object") return value.trim();
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, essence(value[key])]));
}

export function areSame(first, second) {
  return JSON.stringify(essence(first)) === JSON.stringify(essence(second));
}

// One place in the values. Setting it makes the objects and lists on the way there.
export class Cell {
  constructor(path, get, set) {
    Object.assign(this, { path, get, set });
  }

  get name() {
    return this.path.join("/");
  }

  at(key) {
    const set = (value) => {
      const holder = this.get() ?? (typeof key === "number" ? [] : {});
      if (value === undefined && !Array.isArray(holder)) delete holder[key];
      else holder[key] = value ?? "";
      this.set(holder);
    };
    return new Cell([...this.path, key], () => this.get()?.[key], set);
  }
}

// A value in words, for a place that has no room for its fields.
export function summaryOf(field, value) {
  if (isBlank(value)) return "";
  if (typeof value === "string") return field?.choices?.find(([key]) => key === value)?.[1] ?? value;
  if (Array.isArray(value)) {
    const isList = value.every((each) => typeof each === "string");
    return essence(value)
      .map((each) => rowSummary(field, each))
      .join(isList ? ", " : "\n");
  }
  const filled = Object.keys(value).filter((key) => !isBlank(value[key]));
  return filled.map((key) => memberSummary(field, key, value[key])).join("; ");
}

function rowSummary(field, row) {
  if (field?.shape !== "named") return summaryOf(field?.item, row);
  return [row.name, summaryOf(field.item, row.value)].filter(Boolean).join(": ");
}

function memberSummary(field, key, value) {
  const member = field?.fields?.find((each) => each.key === key);
  return `${member?.label ?? key}: ${summaryOf(member, value)}`;
}
