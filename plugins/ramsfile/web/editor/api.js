// Asks the server.
import { data } from "../shared/data.js";
import { t } from "./words.js";

const OUTDATED = 409;
const MEGABYTE = 1e6;

// Its message is for the user.
export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.isOutdated = status === OUTDATED;
  }
}

export function addressOf(name, query = {}) {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null);
  return `/api/${name}?${new URLSearchParams(given)}`;
}

export function get(name, query) {
  return ask(addressOf(name, query), {});
}

export function post(name, body = {}) {
  return ask(addressOf(name), {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "Content-Type": "application/json" },
  });
}

export async function upload(name, file, query = {}) {
  if (file.size > data.uploadBytes) throw new Refusal(t("refused.too-large", { limit: data.uploadBytes / MEGABYTE }));
  // This fails for a folder, and for a file that was saved again since it was chosen.
  const body = await file.arrayBuffer().catch(() => {
    throw new Refusal(t("unreadable-file", { name: file.name }));
  });
  return ask(addressOf(name, { name: file.name, ...query }), { method: "POST", body });
}

async function ask(address, options) {
  let response;
  let answer;
  try {
    response = await fetch(address, options);
    answer = await response.json();
  } catch (error) {
    throw new Refusal(data.texts ? t("stopped") : error.message);
  }
  if (!response.ok) throw new Refusal(answer.error, response.status);
  return answer;
}
