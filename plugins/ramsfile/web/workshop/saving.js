// Gives the form to the user as a TUB's document.
import { data } from "../shared/data.js";
import { element } from "../shared/dom.js";
import { say } from "../shared/texts.js";
import { body } from "./body.js";
import { frontmatter } from "./frontmatter.js";
import { withOrigin } from "./origin.js";
import { idOf, state } from "./state.js";

const NOTHING = "nothing";

// The versions of this TUB's document that a save may replace without undoing anything.
function originOf(id) {
  const earlier = state.saves.filter((each) => each.id === id).map(({ version }) => version);
  const isOwn = id === state.start?.id;
  const first = isOwn ? (state.start.version ?? "unknown") : NOTHING;
  return { versions: [...new Set([first, ...earlier])], commit: isOwn && state.start.commit };
}

// The browser keeps the form's state, also when the site is built again from a newer document.
export function isOutdated() {
  if (!state.start) return false;
  const present = data.tubs.find(({ id }) => id === state.start.id);
  return !originOf(state.start.id).versions.includes(present?.version);
}

// Returns what to tell the user.
export function save(result) {
  const id = idOf();
  const isOwn = id === state.start?.id;
  if (!/^[\p{L}\p{N}_-]{1,100}$/u.test(id)) return say("bad-id");
  if (!isOwn && data.takenIds.includes(id.toLowerCase())) return say("taken-id");
  if (!result.score) return say("cannot-save");
  const tub = tubToSave(id, result.isDraft);
  let file = isOwn ? state.start.file : `${id}.md`;
  if (new RegExp(data.reservedName, "i").test(file)) {
    file = `id.${file}`;
    tub.id = id;
  }
  const prose = body(state.start, state.rationales);
  const { lines, version } = withOrigin(frontmatter(state.start, tub), prose, originOf(id));
  download(file, `---\n${lines.join("\n")}\n---\n${prose}\n`);
  state.saves.push({ id, version });
  state.saved = true;
  return tub.status === "draft" ? say("saved-draft", { file }) : say("saved", { file });
}

// A new document has its id at the top, and its aspects at the end.
function tubToSave(id, isDraft) {
  const { kind, aspects, ...rest } = state.tub;
  const tub = state.start ? { ...state.tub } : { kind, id, ...rest, ...(aspects && { aspects }) };
  if (isDraft) tub.status = "draft";
  return tub;
}

function download(file, text) {
  const address = URL.createObjectURL(new Blob([text], { type: "text/markdown" }));
  element("a", { href: address, download: file }).click();
}
