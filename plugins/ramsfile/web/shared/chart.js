// The score by dimension, each against the best and the worst that it can be.
import { data } from "./data.js";
import { element } from "./dom.js";
import { size } from "./needs.js";
import { fraction, say } from "./texts.js";

const WIDTH = 300;
const MARGIN = 4;
const ROW_HEIGHT = 40;

export function scoreChart(sums) {
  const rows = data.dimensions.map((dimension, index) => row(dimension, sums[dimension.key], index * ROW_HEIGHT));
  const spoken = data.dimensions.map(({ key, title }) => `${title} ${fraction(sums[key])}`);
  const attributes = {
    viewBox: `0 0 ${WIDTH} ${rows.length * ROW_HEIGHT}`,
    role: "img",
    "aria-label": `${say("chart")}: ${spoken.join(", ")}`,
    fill: "currentColor",
    "font-size": 14,
  };
  return element("svg:svg", attributes, rows);
}

function row({ title, best, worst }, sum, y) {
  return [
    element("svg:text", { x: MARGIN, y: y + 15 }, title),
    element("svg:text", { x: WIDTH - MARGIN, y: y + 15, "text-anchor": "end", "font-weight": "bold" }, fraction(sum)),
    bar(best, worst, { y: y + 20, height: 15, opacity: 0.13 }),
    bar(0, size(sum), { y: y + 23, height: 9, fill: "#2b7bb9" }),
    element("svg:path", { d: `M${xOf(0)} ${y + 19}v17`, stroke: "currentColor" }),
  ];
}

function bar(from, to, attributes) {
  return element("svg:rect", { x: xOf(Math.min(from, to)), width: Math.abs(xOf(to) - xOf(from)), ...attributes });
}

function xOf(value) {
  const low = Math.min(...data.dimensions.map(({ best }) => best));
  const high = Math.max(...data.dimensions.map(({ worst }) => worst));
  return MARGIN + ((value - low) / (high - low)) * (WIDTH - 2 * MARGIN);
}
