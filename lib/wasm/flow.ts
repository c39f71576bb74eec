/**
 * Blocks and jumps by name. Code that holds a jump must nest through these functions alone, and not
 * through `when` or `repeat`, since they count the blocks between the jump and its target.
 */

import { all, type Code, when } from "./code.ts";
import type { Variable } from "./module.ts";
import { codeOf, int, type Term } from "./terms.ts";

/** Jumps always, or if `condition` holds. */
export type Jump = (condition?: Term) => Code;

const BLOCK = 0x02, LOOP = 0x03, NO_RESULT = 0x40, END = 0x0b, JUMP = 0x0c, JUMP_IF = 0x0d;
/** Until its target is known, a jump holds -(label × `DEPTHS` + depth). */
const DEPTHS = 128;
let lastLabel = 0;

function deeper(parts: Code[]): Code {
  return all(...parts).map((byte) => byte < 0 ? byte - 1 : byte);
}

function labelled(opcode: number, body: (jump: Jump) => Code[]): Code {
  const mark = -DEPTHS * ++lastLabel;
  const jump: Jump = (condition) =>
    condition === undefined ? [JUMP, mark] : all(codeOf(condition), [JUMP_IF, mark]);
  const code = all(...body(jump))
    .map((byte) => byte <= mark && byte > mark - DEPTHS ? mark - byte : byte);
  return all([opcode, NO_RESULT], deeper([code]), [END]);
}

/** `leave` goes on after the block. */
export function block(body: (leave: Jump) => Code[]): Code {
  return labelled(BLOCK, body);
}

/** `again` goes back to the start. Without it, the body runs once. */
export function loop(body: (again: Jump) => Code[]): Code {
  return labelled(LOOP, body);
}

export function provided(condition: Term, then: Code[], otherwise?: Code[]): Code {
  return when(codeOf(condition), deeper(then), otherwise && deeper(otherwise));
}

export function whilst(condition: Term, ...body: Code[]): Code {
  return loop((again) => [provided(condition, [...body, again()])]);
}

/** Adds to a 32-bit variable. */
export function step(variable: Variable, by: Term = 1): Code {
  return variable.set(int.add(variable, by));
}
