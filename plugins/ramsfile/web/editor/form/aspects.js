// The questionnaire of a TUB or a profile, in the cards that the workshop form has too.
import { aspectCard, refreshCard } from "../../shared/aspect-card.js";
import { labelled, select } from "../../shared/controls.js";
import { data } from "../../shared/data.js";
import { button, element } from "../../shared/dom.js";
import { itemsToShow } from "../../shared/needs.js";
import { put } from "../../shared/nested.js";
import { say } from "../../shared/texts.js";
import { documentAddress } from "../addresses.js";
import { t } from "../words.js";
import { evidenceControl } from "./attachments.js";
import { listControl, textBox, wordsBox } from "./lists.js";
import { listId } from "./suggesting.js";
import { Cell, isBlank } from "./values.js";

export function questionnaire(session) {
  const cards = data.aspects.map((aspect) => new Card(session, aspect));
  return {
    content: cards.map((card) => card.element),
    refresh() {
      for (const card of cards) card.refresh();
    },
  };
}

class Card {
  constructor(session, aspect) {
    Object.assign(this, { session, aspect, key: aspect.key });
    session.unfoldedAspects ??= new Set();
    this.element = this.#made();
  }

  get #own() {
    return this.session.values.fields.aspects?.[this.key];
  }

  get #offered() {
    return this.session.result.inherited?.[this.key];
  }

  get #inherited() {
    return isBlank(this.#own) ? this.#offered : undefined;
  }

  get #entry() {
    return this.#inherited?.entry ?? this.#own ?? {};
  }

  get #rationale() {
    const own = this.session.values.sections[this.key];
    return isBlank(own) ? (this.#inherited?.rationale ?? "") : own;
  }

  // An inherited aspect becomes the document's own, whole, at its first edit.
  #edit(change) {
    const { fields, sections } = this.session.values;
    if (this.#inherited) {
      sections[this.key] = this.#rationale;
      put(fields, ["aspects", this.key], structuredClone(this.#inherited.entry));
    }
    change(fields, sections);
    this.shownInherited = JSON.stringify(this.#inherited);
    this.session.edited();
  }

  #set(path, value) {
    this.#edit((fields) => put(fields, ["aspects", this.key, ...path], value));
  }

  #cell(...path) {
    const get = () => structuredClone(path.reduce((holder, step) => holder?.[step], this.#entry));
    return new Cell(["fields", "aspects", this.key, ...path], get, (value) => this.#set(path, value));
  }

  #clear() {
    const { fields, sections } = this.session.values;
    put(fields, ["aspects", this.key], undefined);
    delete sections[this.key];
    this.#remake();
    this.element.querySelector("input:checked, input:enabled").focus();
    this.session.edited();
  }

  #remake() {
    const made = this.#made();
    this.element.replaceWith(made);
    this.element = made;
  }

  #made() {
    const { session, aspect, key } = this;
    const pathIn = (name) => name.split(".").slice(1);
    const card = aspectCard(aspect, {
      entry: this.#entry,
      rationale: this.#rationale,
      set: (path, value) => this.#set(path, value),
      setRationale: (text) => this.#edit((_, sections) => put(sections, [key], text)),
      revert: () => this.#clear(),
      control: (name, type) => controlFor(type, this.#cell(...pathIn(name))),
      slot: (name, label, hint) => labelled(label, evidenceControl(session, this.#cell(...pathIn(name)), label), hint),
    });
    card.append(element("div", { "data-item": "range" }, this.#range()));
    card.querySelector(".rf-state").after(element("div", { class: "findings" }));
    card.append(element("p", { class: "buttons" }, this.#unfolder(), card.querySelector(".rf-revert")));
    card.dataset.path = `fields/aspects/${key}`;
    for (const item of card.querySelectorAll("[data-item]")) item.dataset.path = pathOfItem(key, item.dataset.item);
    this.shownInherited = JSON.stringify(this.#inherited);
    return card;
  }

  #range() {
    const answers = this.aspect.answers.map(({ name, label }) => [name, label]);
    const boxes = listControl(this.#cell("range"), t("aspect.range"), (cell) =>
      select(cell.name, answers, cell.get(), cell.set),
    );
    return labelled(t("aspect.range"), boxes, t("aspect.range-hint"));
  }

  #unfolder() {
    const unfolded = this.session.unfoldedAspects;
    const toggle = () => {
      if (!unfolded.delete(this.key)) unfolded.add(this.key);
      this.refresh();
    };
    return button(t("aspect.all-fields"), toggle, { class: "quiet unfold" });
  }

  refresh() {
    if (this.shownInherited !== JSON.stringify(this.#inherited)) this.#remake();
    const { session, element: card } = this;
    const isUnfolded = session.unfoldedAspects.has(this.key);
    const items = [...card.querySelectorAll("[data-item]")];
    const shown = itemsToShow(this.aspect, this.#entry, this.#rationale, session.values.fields);
    const asked = [...session.invalid, ...session.result.toDo].filter(({ keys }) => keys[1] === this.key);
    shown.push(...asked.map(({ keys }) => keys.slice(2, keys[2] === "evidence" ? 4 : 3).join(".")));
    refreshCard(card, this.aspect, {
      answer: this.#entry.answer,
      silColumn: session.result.silColumn,
      shown: isUnfolded ? items.map((item) => item.dataset.item) : shown,
      state: this.#origin(),
      canRevert: !isBlank(this.#own),
    });
    card.classList.toggle("inherited", Boolean(this.#inherited));
    card.querySelector(".unfold").setAttribute("aria-pressed", String(isUnfolded));
    const revert = card.querySelector(".rf-revert");
    revert.classList.add("quiet");
    revert.textContent = this.#offered ? say("revert") : t("aspect.clear");
  }

  #origin() {
    if (!this.#offered) return null;
    const link = element(
      "a",
      { href: documentAddress(this.#offered.file, { field: JSON.stringify(["aspects", this.key]) }) },
      this.#offered.origin,
    );
    if (this.#inherited) return [t("aspect.inherited"), " ", link, ". ", t("aspect.edit-makes-own")];
    return [t("aspect.replaces"), " ", link, "."];
  }
}

function controlFor(type, cell) {
  if (type === "flag")
    return select(cell.name, Object.entries({ true: t("yes"), false: t("no") }), cell.get(), cell.set);
  if (type === "text") return wordsBox(cell);
  return textBox(cell, { list: type === "language" && listId(["language"]), class: "number" });
}

function pathOfItem(key, item) {
  if (item === "rationale") return `sections/${key}`;
  return ["fields", "aspects", key, ...item.split(".")].join("/");
}
