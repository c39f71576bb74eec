/** The ways in which people spell one name. */

import { distance } from "fastest-levenshtein";

export function setOf(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

function plain(text: string): string {
  return text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").toLowerCase();
}

/** Without case, accents and separators. Signs that carry meaning, as in `A-` and `1.5`, stay. */
export function fold(text: string): string {
  return plain(text)
    .replace(/(?<=\d)[\s_]+(?=\d)/g, "·")
    .replace(/(?<=\p{L})[-./](?=[\p{L}\d])|(?<=\d)[-./](?=\p{L})|[\s_()[\]'’]/gu, "");
}

/** The words of `billLength_mm` are bill, length and mm. */
export function wordsOf(name: string): string[] {
  return plain(name.replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")).match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

const IRREGULAR = new Map([["men", "man"], ["women", "woman"], ["children", "child"]]);

/** What a folded word may be the plural of. */
export function singularsOf(word: string): string[] {
  if (IRREGULAR.has(word)) return [IRREGULAR.get(word)!];
  if (word.length < 3 || !/[^s]s$/.test(word)) return [];
  const stems = [word.slice(0, -1)];
  if (/(s|x|z|ch|sh|o)es$/.test(word)) stems.push(word.slice(0, -2));
  if (word.endsWith("ies")) stems.push(`${word.slice(0, -3)}y`);
  return stems;
}

/** Words that head columns often enough to mean themselves, however near they are to another. */
const MEANT = setOf(`country county state status start stage store score shore price prize pride
  weight width height month mouth count amount account sales scale salary trips region reason
  religion contact contract product project profit rating ratio range rates ranking years yards
  medium median expert export import internal interval longitude latitude altitude lower later`);

function isSwap(typed: string, word: string): boolean {
  const at = [...typed].findIndex((letter, index) => letter !== word[index]);
  return typed === word.slice(0, at) + word[at + 1] + word[at] + word.slice(at + 2);
}

/** The slips that turn `word` into `typed`; Infinity if they could as well be different words. */
export function slips(typed: string, word: string): number {
  if (typed === word) return 0;
  if (typed[0] !== word[0] || MEANT.has(typed) || typed.length < 3) return Infinity;
  if (typed.replace(/\D/g, "") !== word.replace(/\D/g, "")) return Infinity;
  if (isSwap(typed, word) || typed.replace(/(\p{L})\1/u, "$1") === word) return 1;
  const edits = distance(typed, word);
  return edits <= (word.length >= 7 ? 2 : word.length >= 5 ? 1 : 0) ? edits : Infinity;
}
