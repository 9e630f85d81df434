// Starts the editor, and shows the screen that the address names.
import { data } from "../shared/data.js";
import { element, fill } from "../shared/dom.js";
import { presentAddress, showAgain } from "./addresses.js";
import { Refusal } from "./api.js";
import { ignoreStrayDrops } from "./file-drops.js";
import { showNavigation } from "./navigation.js";
import { clearNotices } from "./notices.js";
import { callout, page } from "./parts.js";
import { loadProject, onProjectChange, project } from "./project.js";
import { approveScreen } from "./screens/approve.js";
import { changesScreen } from "./screens/changes.js";
import { documentScreen } from "./screens/document.js";
import { importScreen } from "./screens/import.js";
import { overviewScreen } from "./screens/overview.js";
import { reportsScreen } from "./screens/reports.js";
import { shareScreen } from "./screens/share.js";
import { startScreen } from "./screens/start.js";
import { t } from "./words.js";

// A screen is a function that gets the address's query. It returns its `content`, and may have `shown()` for when that
// is on the page, `left()` for when it is gone, and `goesTo(query)` to stay for an address within it.
const SCREENS = {
  document: documentScreen,
  import: importScreen,
  share: shareScreen,
  changes: changesScreen,
  approve: approveScreen,
  reports: reportsScreen,
};
const holder = document.getElementById("screen");
let present = null;
let visits = 0;

async function show() {
  const { screen, query } = presentAddress();
  if (screen === "document" && present?.goesTo?.(query)) return;
  visits += 1;
  const visit = visits;
  present?.left?.();
  present = null;
  holder.inert = true;
  holder.setAttribute("aria-busy", "true");
  const made = await screenFor(screen, query);
  if (visit !== visits) return;
  present = made;
  fill(holder, made.content);
  holder.inert = false;
  holder.removeAttribute("aria-busy");
  window.scrollTo(0, 0);
  const title = holder.querySelector("h1");
  title.focus();
  document.title = [title.textContent, project.title ?? "ramsfile"].join(" – ");
  made.shown?.();
}

async function screenFor(screen, query) {
  clearNotices();
  try {
    await loadProject();
    if (project.isEmpty) return await (screen === "import" ? importScreen() : startScreen());
    return await (Object.hasOwn(SCREENS, screen) ? SCREENS[screen](query) : overviewScreen());
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const title = data.texts ? t("cannot-show") : "ramsfile";
    return { content: page(title, null, callout("bad", element("p", {}, error.message))) };
  }
}

// The token has done its work, and need not stay in the address bar.
history.replaceState(null, "", `/${location.hash}`);
ignoreStrayDrops();
onProjectChange(showNavigation);
window.addEventListener("hashchange", show);
// A click on a link to the present address changes nothing, but the user expects it to lead somewhere.
document.addEventListener("click", (event) => {
  if (event.target.closest("a")?.getAttribute("href") === location.hash) showAgain();
});
show();
