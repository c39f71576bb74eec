import type { RE2JS } from "re2js";
import { messageOf } from "../../errors/pulse-error.ts";
import { grouped, quote } from "../../errors/wording.ts";
import { LIMITS } from "../limits.ts";
import type { Site } from "../site.ts";
import { A_TEXT, checked } from "../terms/convert.ts";
import { perValue } from "../terms/per-value.ts";
import type { Term } from "../terms/term.ts";
import { BOOLEAN } from "../terms/value-type.ts";

let engine: typeof RE2JS | undefined;

/** Must finish before `matches` is bound. */
export async function loadPatternEngine(): Promise<void> {
  engine ??= (await import("re2js")).RE2JS;
}

export function textTest(
  name: string,
  test: (text: string, part: string) => boolean,
): (operands: readonly Term[], site: Site) => Term {
  return (operands, site) => {
    const texts = operands.map((term) => checked(term, A_TEXT, quote(name), site));
    return perValue<string[]>(BOOLEAN, texts, site, ([text, part]) => +test(text, part));
  };
}

/** Whether the pattern occurs anywhere in the text. RE2 takes time linear in the text. */
export function matches([text, pattern]: readonly Term[], site: Site): Term {
  checked(text, A_TEXT, '"matches"', site);
  if (typeof pattern.constant !== "string") {
    const hint = "Write the pattern in quotes. To search for a field's text, use contains.";
    throw site.invalid('"matches" needs a pattern that is constant text', hint);
  }
  const compiled = compile(pattern.constant, site);
  return perValue<[string]>(BOOLEAN, [text], site, ([value]) => +compiled.test(value));
}

function compile(pattern: string, site: Site): RE2JS {
  const shorten = "Shorten it, lower its {n} counts, or use `in [...]` for a list of labels.";
  if (pattern.length > LIMITS.patternCharacters) {
    const most = grouped(LIMITS.patternCharacters);
    throw site.invalid(`the pattern is longer than ${most} characters`, shorten);
  }
  let compiled: RE2JS;
  try {
    compiled = engine!.compile(pattern);
  } catch (error) {
    throw site.invalid(
      `the pattern ${quote(pattern)} is not valid: ${quote(messageOf(error))}`,
      "Patterns use the syntax of RE2, which has no look-around and no back-references.",
    );
  }
  if (
    (site.expression.patternInstructions += compiled.programSize()) > LIMITS.patternInstructions
  ) {
    throw site.invalid("the patterns of the expression are too large", shorten);
  }
  return compiled;
}
