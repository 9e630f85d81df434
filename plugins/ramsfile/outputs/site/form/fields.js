// The form's controls. Text only ever enters the page as text nodes and attribute values.
(() => {
  "use strict";
  const { data } = RamsForm;
  const NUMBERS = { count: [0, 1], "positive-count": [1, 1], year: [1900, 1, 2200], amount: [0, "any"], positive: [1e-9, "any"] };

  function element(tag, attributes = {}, ...children) {
    const made = tag.startsWith("svg:") ? document.createElementNS("http://www.w3.org/2000/svg", tag.slice(4)) : document.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) {
      if (name.startsWith("on")) made.addEventListener(name.slice(2), value);
      else if (value !== false && value !== undefined) made.setAttribute(name, value === true ? "" : value);
    }
    made.append(...children.flat().filter((child) => child || child === 0));
    return made;
  }

  const say = (key, values = {}) => data.texts.form[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);

  function fraction([numerator, denominator]) {
    const rest = Math.abs(numerator) % denominator;
    const part = rest ? { "1/2": "½", "1/3": "⅓", "2/3": "⅔", "1/6": "⅙", "5/6": "⅚" }[`${rest}/${denominator}`] ?? ` ${rest}/${denominator}` : "";
    const whole = Math.floor(Math.abs(numerator) / denominator);
    return (numerator < 0 ? "−" : numerator ? "+" : "") + (whole || !part ? whole : "") + part;
  }

  const labelled = (label, control, hint) => element("label", { class: "rf-field" }, element("span", {}, label), control, hint && element("small", {}, hint));

  function select(name, options, value, set) {
    const all = [["", "–"], ...options];
    return element("select", { name, onchange: (event) => set(event.target.value || undefined) }, all.map(([key, label]) => element("option", { value: key, selected: key === value }, label)));
  }

  function coverage(text, input) {
    const bare = text.replace(/\s*(%|percent|procent)$/i, "");
    const number = /^\d+([.,]\d+)?$/.test(bare) ? Number(bare.replace(",", ".")) : NaN;
    const meantAsNumber = /%|percent|procent|^[\W\d]*\d[\W\d]*$|^\d+e\d+$/i.test(text);
    input.setCustomValidity(meantAsNumber && !(number <= 100) ? say("bad-coverage") : "");
    return number <= 100 ? number : text;
  }

  // `set` gets undefined for an empty control. One that the browser finds invalid keeps the form from being saved.
  function control(name, type, value, set) {
    if (type === "flag") return element("input", { name, type: "checkbox", checked: value === true, onchange: (event) => set(event.target.checked || undefined) });
    if (type === "long") return element("textarea", { name, rows: 3, oninput: (event) => set(event.target.value) }, value?.replace(/^\n+/, ""));
    if (NUMBERS[type]) {
      const [min, step, max = 1e15] = NUMBERS[type];
      // A browser would read 12.000 as 12, so whole numbers take digits only.
      if (step === 1) return element("input", { name, inputmode: "numeric", value, oninput: ({ target }) => set(whole(target, min, max)) });
      return element("input", { name, inputmode: "decimal", value: value?.toString().replace(/^[1-9]\d{0,2}\.\d{3}$/, "$&0"), oninput: ({ target }) => set(decimal(target, min)) });
    }
    const read = (input) => (type === "coverage" ? coverage(input.value.trim(), input) : input.value.trim());
    const made = element("input", { name, value, list: type === "language" && "rf-languages", oninput: ({ target }) => set(read(target) === "" ? undefined : read(target)) });
    read(made);
    return made;
  }

  function checked(input, number, isValid, message) {
    const empty = !input.value.trim();
    input.setCustomValidity(empty || isValid ? "" : say(message));
    return empty || !isValid ? undefined : number;
  }

  function whole(input, min, max) {
    const text = input.value.trim();
    const number = /^(\d+|[1-9]\d{0,2}([., ])\d{3}(\2\d{3})*)$/.test(text) ? Number(text.replace(/\D/g, "")) : NaN;
    return checked(input, number, number >= min && number <= max, "bad-whole-number");
  }

  function decimal(input, min) {
    const text = input.value.trim();
    const hasOneReading = /^\d{1,15}([.,]\d+)?$/.test(text) && !/^[1-9]\d{0,2}[.,]\d{3}$/.test(text);
    const number = Number(text.replace(",", "."));
    return checked(input, number, hasOneReading && number >= min, "bad-number");
  }

  function crc32(text) {
    let crc = ~0;
    for (const byte of new TextEncoder().encode(text)) {
      crc ^= byte;
      for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    }
    return ~crc >>> 0;
  }

  // What no register has yet is kept as a note, which `check` counts as missing instead of as a broken reference.
  function citation(text) {
    const id = text.split(" ")[0];
    return Object.hasOwn(data.evidence, id) || data.uncited.includes(crc32(id)) || RamsForm.isEmpty(text) ? text : `TODO: ${text}`;
  }

  function evidenceControl(name, value, set) {
    const read = (text) => text.split(";").map((part) => part.trim()).filter(Boolean).map(citation);
    const shown = value?.map((text) => text.replace(/^TODO: /, "")).join("; ");
    return element("input", { name, list: "rf-evidence", value: shown, oninput: ({ target }) => set(target.value.trim() ? read(target.value) : undefined) });
  }

  Object.assign(RamsForm, { element, say, fraction, labelled, select, control, evidenceControl, crc32 });
})();
