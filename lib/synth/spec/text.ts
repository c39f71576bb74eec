import { MAX_TEXT_BYTES } from "../../codec/layout.ts";
import { grouped, quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import { sizeOf } from "../draw/pattern-size.ts";
import { parsePattern } from "../draw/pattern.ts";
import type { Source } from "../plan.ts";
import type { SynthParams } from "../types.ts";

const MOST_STEPS = 4 * MAX_TEXT_BYTES;
/** The distinct texts are held in memory, each with this much beside its bytes. */
const MOST_HELD_BYTES = 2 ** 31, BYTES_PER_LABEL = 40;

export function patternSource(params: SynthParams, rows: number, scope: Scope): Source {
  const refuse = (reason: string, hint?: string): never => {
    const message = `${quote(params.pattern!)} ${reason}`;
    throw scope.at("pattern").error(message, "PULSE_SYNTH_PATTERN_INVALID", {}, hint);
  };
  const pattern = parsePattern(params.pattern!, params.max_repeat!, refuse);
  const { longest, mean, steps, variety } = sizeOf(pattern);
  if (!(longest <= MAX_TEXT_BYTES && steps <= MOST_STEPS)) {
    const hint = "Lower the bounds of its repeats or `max_repeat`, and do not nest repeats.";
    refuse(`can expand to more than ${grouped(MAX_TEXT_BYTES)} bytes`, hint);
  }
  if (Math.min(rows, variety) * (mean + BYTES_PER_LABEL) > MOST_HELD_BYTES) {
    const hint = "Generate fewer rows, or use a pattern with shorter or fewer different texts.";
    refuse(`gives more than 2 GiB of distinct text in ${grouped(rows)} rows`, hint);
  }
  return { kind: "pattern", pattern };
}
