// For an empty folder: the three ways to start a RAMS file.
import { labelled, select } from "../../shared/controls.js";
import { data } from "../../shared/data.js";
import { button, element, freshId } from "../../shared/dom.js";
import { goTo, screenAddress, showAgain } from "../addresses.js";
import { post } from "../api.js";
import { action } from "../notices.js";
import { page } from "../parts.js";
import { chooseLanguage, project } from "../project.js";
import { t } from "../words.js";

const LANGUAGES = Object.entries({ nl: "Nederlands", en: "English" });

export function startScreen() {
  const language = select("language", LANGUAGES, data.language, changeLanguage, null);
  const ways = [
    way(t("start.sheet"), t("start.sheet-hint"), () => goTo(screenAddress("import"))),
    way(
      t("start.blank"),
      t("start.blank-hint"),
      action(() => start(false)),
    ),
    way(
      t("start.example"),
      t("start.example-hint"),
      action(() => start(true)),
    ),
  ];
  const content = page(
    t("start.title"),
    t("start.introduction", { folder: project.folder }),
    element("div", { class: "narrow" }, labelled(t("start.language"), language)),
    element("div", { class: "cards" }, ways),
  );
  return { content };
}

function changeLanguage(code) {
  chooseLanguage(code);
  showAgain();
}

function way(label, hint, onclick) {
  const id = freshId();
  return element(
    "div",
    {},
    element("p", { id }, hint),
    button(label, onclick, { class: "primary", "aria-describedby": id }),
  );
}

async function start(example) {
  await post("start", { example, language: data.language });
  goTo(screenAddress(""));
}
