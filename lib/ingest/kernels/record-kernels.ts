/** The kernels that move a chunk of a spill straight into a field of its records. */

import type { FieldType } from "../../column/field-type.ts";
import { type Kernel, kernel } from "../../wasm/arena.ts";
import type { Code } from "../../wasm/code.ts";
import { step, whilst } from "../../wasm/flow.ts";
import { int, long, real } from "../../wasm/terms.ts";

export type Size = 1 | 2 | 4 | 8;

export interface Move {
  /** The bytes of a spilled value. With 8, it is a double. */
  readonly from: Size;
  /** The bytes that a stored value has, or shares with others. */
  readonly to: Size;
  readonly storage: FieldType["storage"];
  readonly packed: boolean;
  /** Whether the values are ids, and the table has what to store for each. */
  readonly lookUp: boolean;
}

const kernels = new Map<string, Kernel>();

/**
 * Takes the addresses of the chunk, its end, the first record's field and a table of stored values,
 * and then the record size, the bit position and the chunk's null. The table starts with the null.
 */
export function mover({ from, to, storage, packed, lookUp }: Move): Kernel {
  const key = `${from} ${storage} ${lookUp}`;
  if (kernels.has(key)) return kernels.get(key)!;
  const made = kernel(
    7,
    ({ parameters: [at, end, field, table, stride, shift, sentinel], locals }) => {
      const [whole] = locals("i32"), [nothing, bits] = locals("i64"), [double] = locals("f64");
      const isNull = from === 8 ? real.unequal(double, double) : int.equal(whole, sentinel);
      const converted = (): Code => {
        if (storage === "f64") {
          return long.bitsOfReal(
            from === 8 ? double : real.fromSignedInt(whole),
          );
        }
        if (from === 8) {
          return storage === "u64" ? long.fromUnsignedReal(double) : long.fromReal(double);
        }
        return long.fromSignedInt(packed ? int.shiftLeft(whole, shift) : whole);
      };
      const entry = int.choose(isNull, 0, int.mul(int.add(whole, 1), to));
      return [
        nothing.set(long.loads[to](table)),
        whilst(
          int.below(at, end),
          from === 8 ? double.set(real.load(at)) : whole.set(int.fromLong(long.loads[from](at))),
          bits.set(
            lookUp
              ? long.loads[to](int.add(table, entry))
              : long.choose(isNull, nothing, converted()),
          ),
          long.stores[to](field, packed ? long.or(long.loads[to](field), bits) : bits),
          step(at, from),
          step(field, stride),
        ),
        at.get,
      ];
    },
  );
  kernels.set(key, made);
  return made;
}
