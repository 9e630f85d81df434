// Whether a value says nothing, as base/words.py judges that.
import { data } from "../shared/data.js";

const NOTE_TO_SELF = /^\W{0,5}(?:(?:TODO|TBD|FIXME)\b|(?:[Tt]odo|[Tt]bd|[Nn]\.t\.b\.?)\s*:)[^\n]*$/;
const COMMENTS_AND_HEADINGS = /<!--[\s\S]*?-->|^#+ .*$/gm;

export function isEmpty(value) {
  if (typeof value === "object") return Object.values(value ?? {}).every(isEmpty);
  if (typeof value !== "string") return value === undefined;
  const placeholder = new RegExp(`^[^\\p{L}\\p{N}]*(?:(?:${data.placeholder})[^\\p{L}\\p{N}]*)*$`, "iu");
  const text = value.replace(COMMENTS_AND_HEADINGS, "").trim();
  return NOTE_TO_SELF.test(text) || placeholder.test(text);
}
