/** How a kernel reads one value of a row, whether from a record or from a column of doubles. */

import type { Placement } from "../../column/batch.ts";
import type { FieldType } from "../../column/field-type.ts";
import { type Code, f64, i32, i64 } from "../../wasm/code.ts";
import type { Routine } from "../../wasm/module.ts";
import { INTEGER_SHIFTER, long, real } from "../../wasm/terms.ts";

export interface Operand {
  /** Comes before any of the others. */
  readonly load: Code;
  /** Absent if the value cannot be null. */
  readonly isNull?: Code;
  /** As an `i64`, rounded. For a value beyond ±2^51, it is some other number beyond that. */
  readonly whole: Code;
  /** Absent if `whole` is always exact. */
  readonly isFraction?: Code;
  readonly real: Code;
}

export function isLoadable({ storage, bits }: FieldType): boolean {
  return bits <= 32 || storage === "f64";
}

export function operandAt(routine: Routine, cursor: Code, placement: Placement): Operand {
  const { type: { storage }, offset } = placement;
  if (storage !== "f32" && storage !== "f64") return integerAt(routine, cursor, placement);
  const value = routine.local("f64"), shifted = real.add(value, INTEGER_SHIFTER);
  return {
    load: value.set(
      storage === "f64" ? f64.load(cursor, offset) : f64.fromF32(f64.loadF32(cursor, offset)),
    ),
    isNull: f64.unequal(value.get, value.get),
    whole: long.sub(long.bitsOfReal(shifted), long.bitsOfReal(real.of(INTEGER_SHIFTER))),
    isFraction: real.unequal(real.sub(shifted, INTEGER_SHIFTER), value),
    real: value.get,
  };
}

function integerAt(routine: Routine, cursor: Code, placement: Placement): Operand {
  const { type: { storage, bits, packed, nullable }, offset, bitPosition } = placement;
  const value = routine.local("i32");
  const stored = (bits === 32 ? i32.load : bits === 16 ? i32.load16 : i32.load8)(cursor, offset);
  const unpacked = i32.and(i32.shiftRight(stored, i32.of(bitPosition)), i32.of(2 ** bits - 1));
  const isNull = packed
    ? i32.shiftRight(value.get, i32.of(bits - 1))
    : i32.equal(value.get, i32.of(storage === "i32" ? 2 ** 31 : 2 ** bits - 1));
  const whole = (storage === "i32" ? i64.fromSigned : i64.fromUnsigned)(value.get);
  return {
    load: value.set(packed ? unpacked : stored),
    isNull: nullable ? isNull : undefined,
    whole,
    real: f64.fromI64(whole),
  };
}
