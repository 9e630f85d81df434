// Short messages in a corner of the window. A screen reader reads them out.
import { button, element, fill } from "../shared/dom.js";
import { Refusal } from "./api.js";
import { t, withCode } from "./words.js";

const SHOWN_MILLISECONDS = 6000;
const JUST_NOW_MILLISECONDS = 300;
const holder = document.getElementById("notices");
let toldAt = 0;

export function tell(message) {
  const notice = element("p", { class: "notice rf-good" }, message);
  fill(holder, notice);
  toldAt = Date.now();
  setTimeout(() => notice.remove(), SHOWN_MILLISECONDS);
}

// It stays until the user closes it, or does something else.
export function warn(message) {
  const text = element("span", {}, withCode(message));
  fill(holder, element("p", { class: "notice rf-bad", role: "alert" }, text, button(t("close"), clearNotices)));
}

export function clearNotices() {
  // One that was just given is about the step that leads to the next screen.
  if (Date.now() - toldAt > JUST_NOW_MILLISECONDS) fill(holder);
  holder.querySelector(".rf-bad")?.remove();
}

// Makes a listener of `work`. The user hears of a refusal, and cannot start the work twice at once.
export function action(work) {
  let isBusy = false;
  return async (event) => {
    if (event?.type === "submit") event.preventDefault();
    if (isBusy) return;
    isBusy = true;
    const control = event?.submitter ?? event?.currentTarget;
    control?.setAttribute("aria-busy", "true");
    clearNotices();
    try {
      await work(event);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      warn(error.message);
    } finally {
      isBusy = false;
      control?.removeAttribute("aria-busy");
    }
  };
}
