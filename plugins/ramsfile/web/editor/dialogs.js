// Questions that need an answer before anything else.
import { button, element } from "../shared/dom.js";
import { Refusal } from "./api.js";
import { submitButton } from "./parts.js";
import { t } from "./words.js";

// `work` runs when the user agrees. If it is refused, the dialog stays open and says why.
export function ask(title, content, agreeLabel, work) {
  const refusal = element("p", { class: "fault", role: "alert" });
  async function submit(event) {
    event.preventDefault();
    try {
      await work();
      dialog.close();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusal.textContent = error.message;
    }
  }
  const buttons = element(
    "p",
    { class: "buttons" },
    button(t("cancel"), () => dialog.close()),
    submitButton(agreeLabel),
  );
  const form = element(
    "form",
    { onsubmit: submit, autocomplete: "off" },
    element("h2", {}, title),
    content,
    refusal,
    buttons,
  );
  const dialog = element("dialog", { "aria-label": title, onclose: () => dialog.remove() }, form);
  document.body.append(dialog);
  dialog.showModal();
}

// Something long to read.
export function read(title, content) {
  const top = element(
    "header",
    {},
    element("h2", {}, title),
    button(t("close"), () => dialog.close()),
  );
  const dialog = element(
    "dialog",
    { class: "reading", "aria-label": title, onclose: () => dialog.remove() },
    top,
    content,
  );
  document.body.append(dialog);
  dialog.showModal();
}
