// Turns the answers that several TUBs share into a profile.
import { element, fill } from "../../shared/dom.js";
import { documentAddress, goTo } from "../addresses.js";
import { post } from "../api.js";
import { namingFields } from "../naming.js";
import { action, tell, warn } from "../notices.js";
import { page, submitButton, unsavedWarning } from "../parts.js";
import { project } from "../project.js";
import { t } from "../words.js";

export function shareScreen() {
  const { title, name, fields } = namingFields();
  const aspects = element("div", { class: "ticks", "aria-live": "polite" }, element("p", {}, t("share.too-few")));
  const chosen = (group) => new FormData(form).getAll(group);

  async function showCommon() {
    const tubs = chosen("tubs");
    if (tubs.length < 2) {
      fill(aspects, element("p", {}, t("share.too-few")));
      return;
    }
    const common = await post("common", { tubs });
    if (String(tubs) !== String(chosen("tubs"))) return;
    fill(aspects, common.aspects.length ? common.aspects.map(aspectTick) : element("p", {}, t("share.nothing")));
  }

  async function make() {
    const asked = { tubs: chosen("tubs"), aspects: chosen("aspects"), name: name.value.trim(), title: title.value };
    const { file } = await post("share", asked);
    goTo(documentAddress(file));
    tell(t("share.done"));
  }

  const tubs = project.documents.filter(({ kind }) => kind === "tub");
  const ticks = tubs.map((tub) => tick({ name: "tubs", value: tub.id }, tub.title));
  const onchange = () => showCommon().catch((error) => warn(error.message));
  const form = element(
    "form",
    { onsubmit: action(make), autocomplete: "off" },
    step(t("share.which-tubs"), element("div", { class: "ticks", onchange }, ticks)),
    step(t("share.which-answers"), aspects),
    step(t("share.name"), element("div", { class: "grid" }, fields), submitButton(t("share.make"))),
  );
  return { content: page(t("share.title"), t("share.introduction"), unsavedWarning(), form) };
}

function step(title, ...content) {
  return element("fieldset", {}, element("legend", {}, title), content);
}

function tick(attributes, ...label) {
  return element("label", {}, element("input", { type: "checkbox", ...attributes }), element("span", {}, label));
}

function aspectTick({ key, title, answer, canMove }) {
  const why = !canMove && element("small", {}, t("share.differs"));
  return tick({ name: "aspects", value: key, checked: canMove, disabled: !canMove }, `${title}: ${answer}`, why);
}
