// Fields that take a file: it is copied into the RAMS file and, for evidence, registered and cited.
import { element } from "../../shared/dom.js";
import { addressOf, upload } from "../api.js";
import { acceptDrops, fileButton } from "../file-drops.js";
import { action, tell } from "../notices.js";
import { loadProject, project } from "../project.js";
import { t } from "../words.js";
import { listControl, textBox } from "./lists.js";
import { listId } from "./suggesting.js";
import { isBlank } from "./values.js";

export function evidenceControl(session, cell, label) {
  const boxes = listControl(cell, label, (item) =>
    textBox(item, { list: listId(["items"]), placeholder: t("evidence.placeholder") }),
  );
  const cite = (reference) => addTo(cell, reference);
  return withFiles(session, [boxes, links(cell)], label, { multiple: true, query: {}, use: cite });
}

export function fileControl(session, cell, label, isList) {
  const boxes = isList ? listControl(cell, label, textBox) : textBox(cell, { "aria-label": label });
  const use = (reference) => (isList ? addTo(cell, reference) : cell.set(reference));
  return withFiles(session, [boxes], label, { multiple: isList, query: { beside: session.file }, use });
}

function addTo(cell, reference) {
  const present = (cell.get() ?? []).filter((each) => !isBlank(each));
  if (!present.includes(reference)) cell.set([...present, reference]);
}

function withFiles(session, [boxes, ...below], label, { multiple, query, use }) {
  function take(files) {
    return action(async () => {
      for (const file of multiple ? files : files.slice(0, 1)) {
        tell(t("evidence.copying", { name: file.name }));
        const { reference } = await upload("attach", file, query);
        use(reference);
      }
      await loadProject();
      session.onValues();
      tell(t("evidence.copied", { names: files.map(({ name }) => name).join(", ") }));
      await session.saveNow();
    })();
  }

  const name = `attach:${boxes.querySelector("input")?.name ?? boxes.name}`;
  const picker = fileButton(t("evidence.attach"), take, {
    multiple,
    name,
    "aria-label": `${t("evidence.attach")} ${label}`,
  });
  return acceptDrops(element("div", { class: "slot" }, boxes, picker, below), take);
}

// To read what is cited.
function links(cell) {
  const ids = new Set((cell.get() ?? []).map((text) => text.trim().split(/[\s,]/)[0]));
  const items = (project.names["items-with-file"] ?? []).filter(([id]) => ids.has(id));
  const made = items.map(([id, title]) =>
    element("a", { href: addressOf("evidence", { id }), download: true }, title || id),
  );
  return made.length > 0 && element("span", { class: "cited" }, made);
}
