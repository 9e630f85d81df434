// A table of rows that the user adds, moves and removes. What has no room in a column is under "More".
import { select } from "../../shared/controls.js";
import { button, element, fill } from "../../shared/dom.js";
import { t } from "../words.js";
import { textBox } from "./lists.js";
import { isBlank, summaryOf } from "./values.js";

const MOST_COLUMNS = 5;
const MOST_COLUMNS_BESIDE_DRAWING = 3;

// `makers` has what fields.js makes the cells with.
export function tableOf(session, field, cell, makers) {
  const holder = element("div", { class: "rows" });
  const isNamed = field.shape === "named";
  const { columns, others } = layoutOf(session, field, makers);
  const rows = () => cell.get() ?? [];

  // `focus` is the selector of what gets the focus afterwards.
  function setRows(changed, focus) {
    cell.set(changed);
    render();
    holder.querySelector(focus)?.focus();
    renamed();
  }

  function renamed() {
    holder.dispatchEvent(new CustomEvent("rows", { bubbles: true, detail: field.key }));
  }

  function rowButtons(index, rowName) {
    const swapped = () => rows().toSpliced(index - 1, 2, rows()[index], rows()[index - 1]);
    const moveUp = () => setRows(swapped(), `tbody:nth-of-type(${index}) :is(.up:enabled, .remove)`);
    const remove = () => setRows(rows().toSpliced(index, 1), ".add");
    const named = (label) => ({ "aria-label": `${label}: ${rowName}`, title: label });
    return [
      button("↑", moveUp, { class: "up icon", disabled: index === 0, ...named(t("table.up")) }),
      button("✕", remove, { class: "remove icon", ...named(t("table.remove")) }),
    ];
  }

  function rowOf(_, index) {
    const row = cell.at(index);
    const value = isNamed ? row.at("value") : row;
    const rowName = `${field.label} ${index + 1}`;
    const cells = columns.map((column) => column.make(value, `${column.label}, ${rowName}`));
    if (isNamed) {
      const name = textBox(row.at("name"), {
        "aria-label": `${field.headings[0]}, ${rowName}`,
        oninput: renamedTo(row),
      });
      cells.unshift(element("td", {}, name));
    }
    const below = element("td", { colspan: cells.length + 1 }, more(value), element("div", { class: "findings" }));
    const main = element("tr", {}, cells, element("td", { class: "row-buttons" }, rowButtons(index, rowName)));
    return element("tbody", { "data-path": row.name }, main, element("tr", { class: "below" }, below));
  }

  function renamedTo(row) {
    return (event) => {
      row.at("name").set(event.target.value);
      renamed();
    };
  }

  function more(value) {
    const fields = others(value.get() ?? {});
    if (!fields.length) return null;
    const filled = Object.fromEntries(fields.map(({ key }) => [key, value.get()?.[key]]));
    const summary = element("summary", {}, t("table.more"), element("span", {}, summaryOf({ fields }, filled)));
    return element("details", { "data-fold": value.name }, summary, makers.membersOf(session, fields, value));
  }

  function render() {
    const titles = columns.map(({ key, label, hint, shape }) =>
      element("th", { scope: "col", title: hint, "data-shape": shape, "data-key": key }, label),
    );
    if (isNamed) titles.unshift(element("th", { scope: "col", class: "name" }, field.headings[0]));
    const head = element("thead", {}, element("tr", {}, titles, element("td", { class: "row-buttons" })));
    const add = () => setRows([...rows(), {}], "tbody:last-of-type :is(input, select, textarea)");
    fill(
      holder,
      rows().length > 0 && element("table", { "aria-label": field.label }, head, rows().map(rowOf)),
      button(t("table.add"), add, { class: "add", "aria-label": `${t("table.add")}: ${field.label}` }),
    );
  }

  // Its columns may follow the rows of another table.
  holder.follows = field.item.fields.map((member) => member.named_after);
  holder.render = render;
  render();
  return holder;
}

// The columns, and for a row's value the fields that have none.
function layoutOf(session, field, makers) {
  const { item } = field;
  const column = (member, cellOf) => ({
    ...member,
    make: (value, label) => cellFor(session, member, cellOf(value), label, makers),
  });
  if (!item.fields.length)
    return { columns: [column({ ...item, label: field.headings[1] }, (value) => value)], others: () => [] };
  const ofMember = (member) => column(member, (value) => value.at(member.key));
  if (field.one_of.length) return oneOfLayout(session, field, ofMember, makers);
  const room = session.hasDrawing ? MOST_COLUMNS_BESIDE_DRAWING : MOST_COLUMNS;
  const fitting = item.fields.filter((member) => makers.isSimple(member) && !member.refers);
  const byNeed = fitting.toSorted((a, b) => b.required - a.required);
  const chosen = byNeed.slice(0, fitting.length > room && !session.hasDrawing ? room - 1 : room);
  const columns = item.fields.filter((member) => chosen.includes(member)).map(ofMember);
  return { columns, others: () => item.fields.filter((member) => !chosen.includes(member)) };
}

function cellFor(session, member, cell, label, makers) {
  const control = makers.controlOf(session, member, cell, label);
  if (control.matches("div")) control.setAttribute("role", "group");
  if (!control.matches(".list")) control.setAttribute("aria-label", label);
  return element("td", { "data-path": cell.name }, control);
}

// For rows that have one of several lists, such as gates: a column to choose which, and a column for that list.
function oneOfLayout(session, field, ofMember, makers) {
  const members = field.item.fields;
  const memberOf = (key) => members.find((member) => member.key === key);
  const [first] = members;
  const typeOf = (row) => field.one_of.find(([key]) => row?.[key] !== undefined) ?? field.one_of[0];

  function typeCell(value, label) {
    const choices = field.one_of.map(([key]) => [key, memberOf(key).label]);
    const control = select(
      `${value.name}/type`,
      choices,
      typeOf(value.get())[0],
      (key) => changeType(value, key),
      null,
    );
    control.setAttribute("aria-label", label);
    const [, ...companions] = typeOf(value.get());
    const figures = companions.map((key) => {
      const box = textBox(value.at(key), {
        "aria-label": `${memberOf(key).label}, ${label}`,
        placeholder: memberOf(key).label,
      });
      return element("div", { "data-path": value.at(key).name }, box);
    });
    return element("td", {}, control, figures);
  }

  function changeType(value, key) {
    const row = { ...value.get() };
    const old = typeOf(row);
    const inputs = row[old[0]] ?? [];
    for (const each of old) delete row[each];
    value.set({ ...row, [key]: [...inputs, ...(row[key] ?? [])] });
    session.onValues();
  }

  function listCell(value, label) {
    const [key] = typeOf(value.get());

    return cellFor(session, memberOf(key), value.at(key), label, makers);
  }

  // Those of another type show only if the document has them, so that they can be emptied.
  function others(row) {
    const ofTypes = field.one_of.flat();
    const placed = [first.key, ...typeOf(row)];
    return members.filter(({ key }) => !placed.includes(key) && !(ofTypes.includes(key) && isBlank(row[key])));
  }

  const type = { label: t("table.type"), shape: "choice", make: typeCell };
  return { columns: [ofMember(first), type, { label: t("table.inputs"), shape: "list", make: listCell }], others };
}
