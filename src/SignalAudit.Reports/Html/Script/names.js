/** What an engineer may type before a name, for each kind of element. */
const kindWords = {
  signal: ["signal", "sig"],
  turnout: ["turnout", "switch", "sw", "points"],
  circuit: ["circuit", "trackcircuit", "tc"],
  diamond: ["diamond"],
  derail: ["derail"],
  feature: ["feature"],
  track: ["track"],
};

const squeezed = text => text.toLowerCase().replace(/\s+/g, "");

/** Whether the text is the whole of a name, as "5" and "Sw 5" are of turnout 5. */
function isNamed(text, kind, name) {
  const [typed, whole] = [squeezed(text), squeezed(name)];
  return whole !== "" && ["", ...kindWords[kind] ?? [kind]].some(word => typed === word + whole);
}

/** The same, for a key such as "turnout 5". */
function isKeyNamed(text, key = "") {
  const [kind, ...name] = key.split(" ");
  return isNamed(text, kind, name.join(" "));
}

/** Marks within a name or a figure do not part it, so "1" is no word of "21-1" or of "1,200". */
const wordsOf = text => text.toLowerCase().match(/[\p{L}\p{N}]+(?:[-.,+/][\p{L}\p{N}]+)*/gu) ?? [];

/** A figure must be whole. A word with letters may be the start of another, or of a part of it. */
function hasWord(words, typed) {
  if (!/\p{L}/u.test(typed)) return words.some(word => word === typed || word.replaceAll(",", "") === typed);
  return words.some(word => word.startsWith(typed) || word.includes(`-${typed}`));
}
