// What is typed in a field is plain text, and a document's body is Markdown. These are the steps of reading/typed_text.py.
const SPECIAL =
  /[\\*`[]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|~(?=~)|(?<=~)~|&(?=#?[\p{L}\p{N}_]+;)|<(?=!--|[^\s<>]*[:@][^\s<>]*>)/gu;
const BLOCK_START = /^(?:[0-9]+(?=[.)](?:\s|$))|(?=>|[#+-](?:\s|$)|=+$|[|: \t]*-[-|: \t]*$))/;
const MARKER = /^\s*(?:[0-9]+([.)])(?=\s|$)|(>|[#*+-](?=\s|$)))/;
const SUBHEADING = /^#{2,6}(?:\s|$)/;
const FENCE = /^\s*(?:```|~~~)/;
const WORD = /(?:`[^`]+`|\S)+/g;
const CODE_SPAN = /(`[^`]+`)/;
const LINE_BREAK = "  ";

const firstWord = (line) => line.trim().split(/\s+/)[0];
const lastWord = (line) => line.trim().split(/\s+/).at(-1);
const kindOf = (marker) => marker[1] ?? marker[2];
const runTogether = (line, following) => [line, following].every((each) => each?.trim() && !SUBHEADING.test(each));

// Tells whether two lines meet at words where `markdown` wraps, with no line break on the page.
function wrappingOf(markdown) {
  const lastWords = new Set();
  const firstWords = new Set();
  markdown.split("\n").forEach((line, index, lines) => {
    if (!runTogether(line, lines[index + 1]) || line.endsWith(LINE_BREAK)) return;
    lastWords.add(lastWord(line));
    firstWords.add(firstWord(lines[index + 1]));
  });
  return (line, following) => lastWords.has(lastWord(line)) || firstWords.has(firstWord(following));
}

// Escapes a line, apart from the formatting that `markdown` has already.
function escaperFor(markdown) {
  const lines = markdown.split("\n");
  const words = new Set(lines.flatMap((line) => line.match(WORD) ?? []));
  const markers = new Set(
    lines
      .map((line) => line.match(MARKER))
      .filter(Boolean)
      .map(kindOf),
  );

  function escapedWord(word) {
    if (words.has(word)) return word;
    const pieces = markdown.includes("`") ? word.split(CODE_SPAN) : [word];
    return pieces.map((piece, index) => (index % 2 ? piece : piece.replace(SPECIAL, "\\$&"))).join("");
  }

  return (line) => {
    if (lines.includes(line)) return line;
    const marker = line.match(MARKER);
    if (marker && markers.has(kindOf(marker)))
      return marker[0] + line.slice(marker[0].length).trimEnd().replace(WORD, escapedWord);
    const text = line.trim().replace(WORD, escapedWord);
    return firstWord(text) === "*" ? `\\${text}` : text.replace(BLOCK_START, "$&\\");
  };
}

// `before` is the Markdown that the typed text replaces.
export function asMarkdown(typed, before = "", wasPlain = false) {
  const formatting = wasPlain ? "" : before;
  const escaped = escaperFor(formatting);
  const isWrapped = wrappingOf(before);
  const hasFences = formatting.split("\n").some((line) => FENCE.test(line));
  let inFence = false;
  const lines = typed.split("\n").map((line) => {
    const isFence = hasFences && FENCE.test(line);
    inFence = inFence !== isFence;
    const isCode = inFence || isFence;
    return { text: isCode ? line : escaped(line), isCode };
  });
  const ended = ({ text, isCode }, index) => {
    const following = lines[index + 1]?.text;
    const needsBreak = !isCode && runTogether(text, following) && !isWrapped(text, following);
    return needsBreak ? text.trimEnd() + LINE_BREAK : text;
  };
  return lines.map(ended).join("\n");
}
