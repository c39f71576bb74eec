import type { Field } from "../../column/field.ts";
import { fold, setOf, singularsOf, slips, wordsOf } from "./spelling.ts";

/** The fields that some words may name. More than one means a tie. */
export interface FieldMatch {
  readonly fields: readonly Field[];
  /** Below 1 for a guess. */
  readonly confidence: number;
  /** The words are the plural of the name. */
  readonly plural?: boolean;
}

const UNITS = setOf("mm cm m km mi ft g kg lb lbs ml s ms sec usd eur gbp");
const CONFIDENCE_BY_SLIPS = [1, 0.9, 0.7];
const CONFIDENCE_OF_PART = 0.8;

class Index extends Map<string, Field[]> {
  add(key: string, field: Field): void {
    const fields = this.get(key);
    if (fields === undefined) this.set(key, [field]);
    else if (fields.at(-1) !== field) fields.push(field);
  }

  any(keys: readonly string[]): Field[] | undefined {
    return keys.map((key) => this.get(key)).find(Boolean);
  }
}

/** The words of a name without its unit, as in `Body Mass (g)` and `body_mass_g`. */
export function coreWords(name: string): string[] {
  const words = wordsOf(name.replace(/(?<=\S)\s*[([][^()[\]]*[)\]]$/, ""));
  return words.length > 1 && UNITS.has(words.at(-1)!) ? words.slice(0, -1) : words;
}

/** Finds fields by name. Each looser way of matching is tried only if the stricter ones fail. */
export class FieldNames {
  readonly #exact = new Index();
  readonly #folded = new Index();
  readonly #variant = new Index();
  readonly #shuffled = new Index();
  readonly #ending = new Index();
  readonly #part = new Index();
  readonly #spellings: (readonly [Field, string[]])[] = [];

  constructor(fields: readonly Field[]) {
    for (const field of fields) {
      const folded = fold(field.name), core = coreWords(field.name);
      this.#exact.add(field.name, field);
      this.#folded.add(folded, field);
      const bare = /[%#]/.test(field.name) ? [] : [core.join("")];
      for (const key of [...bare, ...singularsOf(folded)]) this.#variant.add(key, field);
      this.#shuffled.add(core.toSorted().join(" "), field);
      for (const count of [1, 2]) this.#ending.add(core.slice(-count).join(" "), field);
      for (const word of core) this.#part.add(word, field);
      this.#spellings.push([field, wordsOf(field.name)], [field, core]);
    }
  }

  /** Matches that leave no doubt. */
  find(text: string): FieldMatch | undefined {
    const key = fold(text);
    const fields = this.#exact.get(text) ??
      (key === "" ? undefined : this.#folded.get(key) ?? this.#variant.get(key));
    if (fields) return { fields, confidence: 1 };
    const singular = this.#folded.any(singularsOf(key)) ?? this.#variant.any(singularsOf(key));
    return singular && { fields: singular, confidence: 1, plural: true };
  }

  /** Matches of words in another order, of the end of a name, and of a name with slips. */
  guess(text: string, isKnown: (word: string) => boolean): FieldMatch | undefined {
    const words = wordsOf(text), key = words.join(" ");
    const shuffled = this.#shuffled.get(words.toSorted().join(" "));
    if (shuffled) return { fields: shuffled, confidence: CONFIDENCE_BY_SLIPS[1] };
    if (words.every(isKnown)) return undefined;
    const keys = [key, ...singularsOf(key)], sharing = this.#part.any(keys) ?? [];
    const fields = sharing.length > 1 ? sharing : this.#ending.any(keys);
    if (fields) return { fields, confidence: CONFIDENCE_OF_PART, plural: !this.#ending.has(key) };
    return this.#misspelt(words, isKnown);
  }

  /** Whether `word` is part of any name. */
  uses(word: string): boolean {
    return this.#part.any([word, ...singularsOf(word)]) !== undefined;
  }

  #misspelt(typed: string[], isKnown: (word: string) => boolean): FieldMatch | undefined {
    const bySlips = [new Set<Field>(), new Set<Field>(), new Set<Field>()];
    for (const [field, words] of this.#spellings) {
      if (words.length !== typed.length) continue;
      let total = 0;
      for (const [index, word] of typed.entries()) {
        if (word === words[index]) continue;
        total += isKnown(word) ? Infinity : slips(word, words[index]);
      }
      bySlips[total]?.add(field);
    }
    const fewest = bySlips.findIndex(({ size }) => size > 0);
    if (fewest < 0) return undefined;
    return { fields: [...bySlips[fewest]], confidence: CONFIDENCE_BY_SLIPS[fewest] };
  }
}
