// The editing of one document: its values, their draft, the live result, and saving.
import { say } from "../../shared/texts.js";
import { get, post, Refusal } from "../api.js";
import { draftOf, forgetDraft, keepDraft, takeOver } from "../drafts.js";
import { tell, warn } from "../notices.js";
import { takeOverview, titleOf } from "../project.js";
import { t } from "../words.js";
import { areSame, Cell } from "./values.js";

const PAUSE_MILLISECONDS = 250;

// `kind` and `title` are for a new document. `text` asks for the whole text in place of fields.
export async function openSession({ file, kind, title, text }) {
  const draft = draftOf(file);
  const asText = draft ? "text" in draft.values : Boolean(text);
  const form = await get("form", { file, kind: draft?.kind ?? kind, text: asText ? "1" : undefined });
  const session = new Session(form);
  if (draft) session.resume(draft);
  else if (title && !form.version) session.values.fields.title = title;
  return session;
}

class Session {
  // The screen sets these: for a new result, for values that the fields do not yet show, and for a clash.
  onResult() {}
  onValues() {}
  onClash() {}

  // The values that keep the form from being saved.
  invalid = [];
  // Why there is no result for the present values, if there is none.
  trouble = null;
  // The form of the file as it now is, if that is no longer the one that the values started from.
  theirs = null;
  isResultCurrent = true;
  #edits = 0;
  #timer = null;
  #isAsking = false;
  #isSaving = false;
  #hasEnded = false;

  constructor(form) {
    this.file = form.file;
    this.#take(form);
    this.root = new Cell(
      [],
      () => this.values,
      () => this.edited(),
    );
  }

  get isText() {
    return "text" in this.values;
  }

  get hasDrawing() {
    return this.kind.endsWith("-tree") && !this.isText;
  }

  get isUnsaved() {
    return !this.version || !areSame(this.values, this.base);
  }

  get title() {
    const untitled = this.kind === "evidence" ? t("kind.evidence") : this.form.id;
    return this.isText ? titleOf(this.file) : this.values.fields.title?.trim() || untitled;
  }

  #take(form) {
    this.form = form;
    this.kind = form.kind;
    this.version = form.version;
    this.base = form.values;
    this.values = structuredClone(form.values);
    this.result = form.result;
    this.invalid = [];
    this.trouble = null;
    this.theirs = null;
    this.isResultCurrent = true;
  }

  resume(draft) {
    const present = this.form;
    takeOver(draft);
    if (present.version && areSame(draft.values, present.values)) {
      forgetDraft(this.file);
      return;
    }
    Object.assign(this, { version: draft.version, base: draft.base, values: draft.values });
    if (draft.version !== present.version) this.theirs = present;
    if (!this.isText && !present.fields) this.form = { ...present, fields: [], sections: [] };
    tell(t("document.restored"));
  }

  begin() {
    if (this.isUnsaved) this.edited();
  }

  end() {
    this.#hasEnded = true;
    clearTimeout(this.#timer);
    Object.assign(this, { onResult() {}, onValues() {}, onClash() {} });
  }

  forget() {
    forgetDraft(this.file);
  }

  edited() {
    this.#edits += 1;
    this.isResultCurrent = false;
    this.#keep();
    this.onResult();
    if (this.theirs) this.onClash();
    this.#trySoon();
  }

  #keep() {
    const { file, kind, version, base, values } = this;
    if (!this.isUnsaved) this.forget();
    else if (!keepDraft({ file, kind, version, base, values })) warn(say("not-kept"));
  }

  #trySoon() {
    clearTimeout(this.#timer);
    if (!this.#hasEnded) this.#timer = setTimeout(() => this.#try(), PAUSE_MILLISECONDS);
  }

  // One question at a time, and an answer counts only if nothing was typed or saved meanwhile.
  async #try() {
    if (this.theirs) return;
    if (this.#isAsking || this.#isSaving) {
      this.#trySoon();
      return;
    }
    const edits = this.#edits;
    this.#isAsking = true;
    try {
      const answer = await post("try", this.#filled());
      if (edits === this.#edits) this.#show(answer);
    } catch (error) {
      if (edits === this.#edits) await this.#handle(error);
    } finally {
      this.#isAsking = false;
    }
  }

  #filled() {
    return { file: this.file, version: this.version, values: this.values };
  }

  #show({ result, invalid = [] }) {
    Object.assign(this, { result: result ?? this.result, invalid, trouble: null, isResultCurrent: true });
    this.onResult();
  }

  async #handle(error) {
    if (!(error instanceof Refusal)) throw error;
    this.trouble = error.message;
    if (error.isOutdated) {
      this.theirs = await this.#present().catch(() => null);
      this.onClash();
    }
    this.onResult();
  }

  #present() {
    return get("form", { file: this.file, kind: this.kind, text: this.isText ? "1" : undefined });
  }

  async save() {
    if (this.theirs || !this.isUnsaved) return;
    clearTimeout(this.#timer);
    this.#edits += 1;
    this.#isSaving = true;
    try {
      await this.#write();
    } catch (error) {
      await this.#handle(error);
      if (!this.theirs) throw error;
    } finally {
      this.#isSaving = false;
    }
  }

  async #write() {
    const edits = this.#edits;
    const answer = await post("save", this.#filled());
    if (answer.invalid) {
      this.#show(answer);
      warn(t("document.not-saved"));
      return;
    }
    const typed = this.values;
    const hasTypedOn = edits !== this.#edits;
    this.#take({ ...answer.form, result: answer.result });
    this.isResultCurrent = !hasTypedOn;
    // The fields are made anew only to show a value as it was read, such as 1e-3 for 0,001.
    if (hasTypedOn || areSame(typed, this.values)) this.values = typed;
    else this.onValues();
    this.#keep();
    this.onResult();
    await takeOverview(answer.overview);
  }

  // Goes on from the file as it now is, with `values` or else with its own.
  async restart(values) {
    const form = this.theirs ?? (await this.#present());
    this.#edits += 1;
    this.#take(form);
    if (values) this.values = values;
    this.onValues();
    this.onClash();
    this.edited();
  }
}
