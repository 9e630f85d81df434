// What changed in meaning since the last commit, and committing that.
import { button, element } from "../../shared/dom.js";
import { showAgain } from "../addresses.js";
import { get, post } from "../api.js";
import { meaningList } from "../meaning.js";
import { action, tell, warn } from "../notices.js";
import { badge, callout, keptField, page, submitButton, table, unsavedWarning } from "../parts.js";
import { t } from "../words.js";

export async function changesScreen() {
  const changes = await get("changes");
  return { content: page(t("changes.title"), t("changes.introduction"), contentOf(changes)) };
}

function contentOf(changes) {
  if (changes.state === "no-git") return callout("neutral", element("p", {}, t("changes.no-git")));
  if (changes.state === "no-repository") {
    const offer = button(t("changes.start"), action(startRepository), { class: "primary" });
    return callout("neutral", element("p", {}, t("changes.no-repository", { folder: changes.folder })), offer);
  }
  const pending = changes.files.length ? toCommit(changes) : callout("good", element("p", {}, t("changes.none")));
  return [unsavedWarning(), pending, history(changes.commits)];
}

async function startRepository() {
  await post("repository");
  showAgain();
}

function toCommit(changes) {
  const files = changes.files.map(([name, state]) =>
    element("p", { class: "file" }, badge("neutral", t(`file.${state}`)), " ", name),
  );
  return [
    element("h2", {}, t("changes.meaning")),
    element("div", { id: "meaning" }, meaningOf(changes)),
    element("details", {}, element("summary", {}, t("changes.files", { count: files.length })), files),
    element("h2", {}, t("changes.commit")),
    commitForm(changes),
  ];
}

function meaningOf({ meaning, commits }) {
  if (!commits.length) return element("p", {}, t("changes.first"));
  if (!meaning.length) return element("p", {}, t("changes.no-meaning"));
  return meaningList(meaning);
}

function commitForm({ seen, author }) {
  const message = keptField("message", t("changes.message"), { hint: t("changes.message-hint"), required: true });
  const name = keptField("author", t("changes.name"), { value: author.name, required: true });
  const email = keptField("email", t("changes.email"), { value: author.email, required: true });

  async function commit() {
    try {
      await post("commit", { message: message.input.value, name: name.input.value, email: email.input.value, seen });
    } catch (error) {
      if (!error.isOutdated) throw error;
      showAgain();
      warn(error.message);
      return;
    }
    message.forget();
    showAgain();
    tell(t("changes.done"));
  }

  const who = element("div", { class: "grid" }, name.field, email.field);
  return element("form", { onsubmit: action(commit) }, message.field, who, submitButton(t("changes.commit")));
}

function history(commits) {
  if (!commits.length) return null;
  return [
    element("h2", {}, t("changes.history")),
    table([t("changes.date"), t("changes.by"), t("changes.message")], commits),
  ];
}
