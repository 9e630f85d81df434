// The comment in which a saved document says what it started from. documents/form_saves.py reads it.
import { crc32 } from "./checksum.js";

const OPENING = "# Saved from the workshop form as ";

function versionOf(lines, body) {
  const words = [...lines, body].join(" ").normalize("NFC").trim().split(/\s+/);
  return crc32(words.join(" ")).toString(16).padStart(8, "0");
}

// The lines of the frontmatter with a new comment in place of any old one, and the version that this names.
export function withOrigin(frontmatter, body, { versions, commit }) {
  const lines = frontmatter.filter((line) => !line.startsWith(OPENING));
  const version = versionOf(lines, body);
  const atCommit = commit ? `, at commit ${commit}` : "";
  return { lines: [...lines, `${OPENING}${version}. Started from ${versions.join(" or ")}${atCommit}.`], version };
}
