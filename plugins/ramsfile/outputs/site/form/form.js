// The workshop form: its state, its layout, and saving.
(() => {
  "use strict";
  const { data, element, say, fraction, labelled, select, control, evidenceControl } = RamsForm;
  const labels = data.texts.fields;
  const root = document.getElementById("rf-form");
  const STORE = `ramsfile-form:${location.pathname}:${data.title}`;
  const NOTHING = "nothing";
  // `rationales` are Markdown. `typed` has those that were edited, as they were typed. `saves` lists what was saved.
  const blank = () => ({ start: null, tub: { kind: "tub" }, rationales: {}, typed: {}, saves: [], saved: true });
  let state = { ...blank(), ...restore() };

  function restore() {
    try {
      return JSON.parse(localStorage.getItem(STORE));
    } catch {
      return null; // the browser keeps nothing for this page
    }
  }

  function remember() {
    try {
      localStorage.setItem(STORE, JSON.stringify(state));
    } catch {
      document.getElementById("rf-message").textContent = say("not-kept");
    }
  }

  const idOf = () => state.tub.id ?? state.start?.id ?? "";
  const inheritedOf = (key) => (state.tub.aspects?.[key]?.answer ? undefined : state.start?.inherited[key]);

  function view(key) {
    const inherited = inheritedOf(key);
    return inherited ? { entry: inherited.data, rationale: inherited.rationale } : { entry: state.tub.aspects?.[key] ?? {}, rationale: state.rationales[key] ?? "" };
  }

  // The rationale that the form started with: its Markdown, and how a field shows that.
  function firstRationale(key) {
    const own = state.start?.sections.find((section) => section.aspect === key);
    const inherited = state.start?.inherited[key];
    const markdown = (inherited ? inherited.rationale : own?.text) ?? "";
    return { markdown, typed: (inherited ?? own)?.typed ?? markdown };
  }

  function typedRationale(key) {
    const { rationale } = view(key);
    const first = firstRationale(key);
    return state.typed[key] ?? (rationale === first.markdown ? first.typed : rationale);
  }

  function setRationale(key, text) {
    const first = firstRationale(key);
    const isAsItWas = text.trim() === first.typed.trim();
    state.typed[key] = text;
    state.rationales[key] = isAsItWas ? first.markdown : RamsForm.asMarkdown(text, first.markdown, first.typed !== first.markdown);
  }

  function put(holder, [key, ...rest], value) {
    if (rest.length) put((holder[key] ??= {}), rest, value);
    else holder[key] = value;
    if (holder[key] === undefined || (rest.length && !Object.keys(holder[key]).length)) delete holder[key];
  }

  // An inherited aspect becomes the TUB's own, whole, at its first edit.
  function editAspect(key, change) {
    const inherited = inheritedOf(key);
    if (inherited) {
      put(state.tub, ["aspects", key], structuredClone(inherited.data));
      state.rationales[key] = inherited.rationale;
    }
    change();
    changed();
  }

  function changed() {
    state.saved = false;
    remember();
    refresh();
  }

  function aspectCard(aspect) {
    const { key } = aspect;
    const setter = (...path) => (value) => editAspect(key, () => put(state.tub, ["aspects", key, ...path], value));
    const { entry } = view(key);
    const answers = aspect.answers.map(({ name, label, text }) =>
      element("label", { class: "rf-answer", "data-answer": name },
        element("input", { type: "radio", name: key, value: name, checked: entry.answer === name, onchange: () => setter("answer")(name) }),
        element("b", {}, label), element("span", {}, text), element("i")),
    );
    const fields = Object.entries(aspect.fields).map(([name, field]) => [name, fieldControl(aspect, name, field, entry[name], setter)]);
    const slots = Object.entries(aspect.slots).map(([name, text]) => [
      `evidence.${name}`,
      labelled(labels.evidence[name], evidenceControl(`${key}.evidence.${name}`, entry.evidence?.[name], setter("evidence", name)), say("evidence-hint", { what: text })),
    ]);
    const why = labelled(labels.rationale, control(`${key}.rationale`, "long", typedRationale(key), (text) => editAspect(key, () => setRationale(key, text))));
    const items = [["rationale", why], ...fields, ...slots].map(([name, made]) => element("div", { "data-item": name }, made));
    const back = element("button", { type: "button", class: "rf-revert", onclick: () => revert(key) }, say("revert"));
    return element("fieldset", { id: `rf-${key}` },
      element("legend", {}, `${aspect.number}. ${aspect.title}`),
      element("p", { class: "rf-question" }, aspect.question), element("p", { class: "rf-muted" }, aspect.help),
      answers, element("p", { class: "rf-state" }), back, items);
  }

  function fieldControl(aspect, name, { type, text, parts }, value, setter) {
    const full = `${aspect.key}.${name}`;
    if (type === "choice") return labelled(labels[name], select(full, Object.entries(parts), value, setter(name)), text);
    if (type !== "ratings") return labelled(labels[name], control(full, type, value, setter(name)), text);
    const kinds = aspect.answers.slice(1).map((answer) => [answer.name, answer.label]);
    return Object.entries(parts).map(([part, label]) => labelled(label, select(`${full}.${part}`, kinds, value?.[part], setter(name, part))));
  }

  function revert(key) {
    put(state.tub, ["aspects", key], state.start.data.aspects?.[key]);
    state.rationales[key] = state.start.sections.find((section) => section.aspect === key)?.text;
    delete state.typed[key];
    document.getElementById(`rf-${key}`).replaceWith(aspectCard(data.aspects.find((aspect) => aspect.key === key)));
    changed();
  }

  // What this answer needs, the fields that decide what it needs, and whatever is filled in already.
  function shownItems(aspect, entry, rationale) {
    if (!entry.answer) return [];
    const needed = RamsForm.needs(aspect, entry, state.tub).map((need) => (need.evidence ? `evidence.${need.name}` : need.name));
    const deciding = aspect.needs.filter((need) => need.answers.includes(entry.answer)).flatMap((need) => Object.keys(need.when));
    const shared = entry.basis === "measured" && RamsForm.sharesModule(state.tub, idOf());
    const filled = [...Object.keys(entry), ...Object.keys(entry.evidence ?? {}).map((name) => `evidence.${name}`)];
    const relevant = deciding.filter((name) => name !== "language" || entry.function_points);
    return [(entry.answer !== "unknown" || rationale) && "rationale", shared && "distribution", ...needed, ...relevant, ...filled];
  }

  function refresh() {
    const result = RamsForm.assess(state.tub, idOf(), view);
    for (const aspect of data.aspects) {
      const { key } = aspect;
      const card = document.getElementById(`rf-${key}`);
      const { entry, rationale } = view(key);
      for (const row of card.querySelectorAll(".rf-answer")) {
        const value = RamsForm.valueOf(aspect, row.dataset.answer, result.silColumn);
        row.querySelector("i").textContent = value ? fraction(value) : say("not-allowed");
        row.querySelector("input").disabled = !value && entry.answer !== row.dataset.answer;
      }
      const shown = shownItems(aspect, entry, rationale);
      for (const item of card.querySelectorAll("[data-item]")) item.hidden = !shown.includes(item.dataset.item) && !item.contains(document.activeElement);
      const inherited = inheritedOf(key);
      const fault = result.errors[key] ?? (entry.answer && result.open[key]);
      card.querySelector(".rf-state").replaceChildren(
        inherited ? say("inherited", { origin: inherited.origin }) + " " : "",
        fault ? element("span", { class: `rf-badge ${result.errors[key] ? "rf-bad" : "rf-caution"}` }, fault) : "",
      );
      card.querySelector(".rf-revert").hidden = Boolean(inherited) || !state.start?.inherited[key];
    }
    document.getElementById("rf-result").replaceChildren(...RamsForm.panel(result, state.tub));
    return result;
  }

  function identityCard() {
    const field = (name, type) => labelled(say(name), control(name, type, name === "id" ? idOf() : state.tub[name], (value) => { put(state.tub, [name], value || undefined); changed(); }));
    const row = (part, index) => {
      const cell = (name, type) => labelled(say(name), control(`code.${index}.${name}`, type, part[name], (value) => { put(part, [name], value); changed(); }));
      const remove = element("button", { type: "button", onclick: () => editCode((code) => code.splice(index, 1)) }, say("remove"));
      return element("div", { class: "rf-row" }, cell("module", "text"), cell("part", "text"), cell("lines", "positive-count"), cell("mccabe", "positive-count"), remove);
    };
    const card = element("fieldset", { id: "rf-identity" }, element("legend", {}, say("identity")),
      element("div", { class: "rf-row" }, field("id", "text"), field("title", "text")),
      element("div", { class: "rf-row" }, field("supplier", "text"), field("version", "text"), field("cots", "flag"), field("legacy", "flag")),
      (state.tub.code ?? []).map(row),
      element("button", { type: "button", id: "rf-add-module", onclick: () => editCode((code) => code.push({})) }, say("add-module")),
      field("excluded_code", "text"));
    for (const input of card.querySelectorAll('[name="id"], [name$=".module"]')) input.required = true;
    return card;
  }

  function editCode(change) {
    change((state.tub.code ??= []));
    if (!state.tub.code.length) delete state.tub.code;
    document.getElementById("rf-identity").replaceWith(identityCard());
    changed();
  }

  // The versions of this TUB's document that a save may replace without undoing anything.
  function originOf(id) {
    const earlier = state.saves.filter((each) => each.id === id).map(({ version }) => version);
    const isOwn = id === state.start?.id;
    const first = isOwn ? state.start.version ?? "unknown" : NOTHING;
    return { versions: [...new Set([first, ...earlier])], commit: isOwn && state.start.commit };
  }

  // The browser keeps the form's state, also when the site is built again from a newer document.
  function isOutdated() {
    if (!state.start) return false;
    const present = data.tubs.find(({ id }) => id === state.start.id);
    return !originOf(state.start.id).versions.includes(present?.version);
  }

  function save(event) {
    event.preventDefault();
    const result = refresh();
    const id = idOf();
    const isOwn = id === state.start?.id;
    const badId = !/^[\p{L}\p{N}_-]{1,100}$/u.test(id) ? "bad-id" : !isOwn && data.takenIds.includes(id.toLowerCase()) && "taken-id";
    const message = document.getElementById("rf-message");
    if (badId || !result.score) {
      message.textContent = say(badId || "cannot-save");
      return;
    }
    const { kind, id: _, aspects, ...rest } = state.tub;
    const tub = state.start ? { ...state.tub } : { kind, id, ...rest, ...(aspects && { aspects }) };
    if (result.isDraft) tub.status = "draft";
    const name = isOwn ? state.start.file : `${id}.md`;
    const isReserved = new RegExp(data.reservedName, "i").test(name);
    const file = isReserved ? `id.${name}` : name;
    if (isReserved) tub.id = id;
    const { text, version } = RamsForm.documentOf(state.start, tub, state.rationales, originOf(id));
    state.saves.push({ id, version });
    const address = URL.createObjectURL(new Blob([text], { type: "text/markdown" }));
    element("a", { href: address, download: file }).click();
    message.textContent = say(tub.status === "draft" ? "saved-draft" : "saved", { file });
    state.saved = true;
    remember();
  }

  function begin(event) {
    const tub = data.tubs.find(({ id }) => id === event.target.value);
    if (!state.saved && !confirm(say("discard"))) event.target.value = state.start?.id ?? "";
    else if (tub) document.head.append(element("script", { src: root.dataset.folder + encodeURI(tub.script) }));
    else RamsForm.start(null);
  }

  RamsForm.start = (start) => {
    const rationales = Object.fromEntries(start?.sections.filter(({ aspect }) => aspect).map(({ aspect, text }) => [aspect, text]) ?? []);
    state = start ? { ...blank(), start, tub: structuredClone(start.data), rationales } : blank();
    render();
    remember();
  };

  function render() {
    const starts = [["", say("empty")], ...data.tubs.map(({ id, title }) => [id, `${title} (${id})`])];
    const chooser = element("select", { id: "rf-start", onchange: begin }, starts.map(([id, label]) => element("option", { value: id, selected: id === state.start?.id }, label)));
    const clear = element("button", { type: "button", onclick: () => (state.saved || confirm(say("discard"))) && RamsForm.start(null) }, say("clear"));
    const outdated = isOutdated() && element("p", { id: "rf-outdated", class: "rf-badge rf-bad", role: "alert" }, say("outdated"));
    const list = (id, entries) => element("datalist", { id }, entries.map(([value, label]) => element("option", { value }, label)));
    root.replaceChildren(
      element("form", { onsubmit: save, autocomplete: "off" },
        element("div", {}, labelled(say("start-from"), chooser), outdated, identityCard(), data.aspects.map(aspectCard)),
        element("aside", {},
          element("div", { id: "rf-result", "aria-live": "polite" }),
          element("button", { type: "submit", id: "rf-save" }, say("save")), " ", clear,
          element("p", { id: "rf-message", role: "status" }))),
      list("rf-evidence", Object.entries(data.evidence)),
      list("rf-languages", Object.keys(data.linesPerFunctionPoint).map((name) => [name, ""])),
    );
    refresh();
  }

  // The theme takes single keys for its search, which would steal them from a drop-down.
  root.addEventListener("keydown", (event) => {
    event.stopPropagation();
    if (event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  });
  render();
})();
