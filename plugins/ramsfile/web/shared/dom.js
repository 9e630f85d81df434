// Makes elements. Text only ever enters the page as text nodes and attribute values.
const SVG = "http://www.w3.org/2000/svg";
let lastId = 0;

// An attribute that starts with "on" is a listener. Children that are false, null or empty are left out.
export function element(tag, attributes = {}, ...children) {
  const made = tag.startsWith("svg:") ? document.createElementNS(SVG, tag.slice(4)) : document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
    else if (value === true) made.setAttribute(name, "");
    else if (isGiven(value)) made.setAttribute(name, value);
  }
  fill(made, children);
  return made;
}

export function fill(holder, ...children) {
  holder.replaceChildren(...children.flat(Infinity).filter((child) => isGiven(child) && child !== ""));
}

export function button(label, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, label);
}

export function freshId() {
  lastId += 1;
  return `rf-id-${lastId}`;
}

function isGiven(value) {
  return value !== false && value !== undefined && value !== null;
}
