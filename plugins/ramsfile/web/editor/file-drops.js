// Takes files that the user drops or picks.
import { button, element } from "../shared/dom.js";

export function acceptDrops(target, take) {
  target.addEventListener("dragover", () => target.classList.add("dropping"));
  target.addEventListener("dragleave", () => target.classList.remove("dropping"));
  target.addEventListener("drop", (event) => {
    target.classList.remove("dropping");
    if (event.dataTransfer.files.length) take([...event.dataTransfer.files]);
  });
  return target;
}

export function fileButton(label, take, { accept, multiple = false, ...attributes } = {}) {
  const input = element("input", { type: "file", hidden: true, accept, multiple });
  input.addEventListener("change", () => {
    const files = [...input.files];
    input.value = "";
    if (files.length) take(files);
  });
  return [button(label, () => input.click(), attributes), input];
}

// The browser would leave the editor to show the file.
export function ignoreStrayDrops() {
  for (const type of ["dragover", "drop"]) {
    window.addEventListener(type, (event) => {
      if (event.dataTransfer.types.includes("Files")) event.preventDefault();
    });
  }
}
