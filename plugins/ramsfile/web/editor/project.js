// The RAMS file as the server last described it.
import { data } from "../shared/data.js";
import { get } from "./api.js";

export const project = {};
const listeners = [];
const browsersLanguage = navigator.language.startsWith("nl") ? "nl" : "en";
let chosenLanguage = null;

// Until there is a RAMS file, whose own language then holds.
export function chooseLanguage(code) {
  chosenLanguage = code;
}

export function onProjectChange(listener) {
  listeners.push(listener);
}

export function projectChanged() {
  for (const listener of listeners) listener();
}

export async function loadProject() {
  await takeOverview(await get("overview"));
}

export async function takeOverview(overview) {
  const language = overview.language ?? chosenLanguage ?? overview.preferredLanguage ?? browsersLanguage;
  if (language !== data.language || overview.edition !== project.edition) {
    Object.assign(data, await get("wording", { language }));
    document.documentElement.lang = language;
  }
  Object.assign(project, { isEmpty: false, documents: [] }, overview);
  projectChanged();
}

export function titleOf(file) {
  return project.documents.find((each) => each.file === file)?.title ?? file;
}
