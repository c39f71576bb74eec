/** The distributions over a stated range, which are exact at any size. */

import { MICROS_PER_DAY, MICROS_PER_SECOND } from "../../column/calendar.ts";
import { parseDecimal, powerOfTen } from "../../column/decimal.ts";
import { type Field, kindOf, typeOf } from "../../column/field.ts";
import { parseIsoTime } from "../../column/iso-time.ts";
import { counted, quote } from "../../errors/wording.ts";
import type { Scope } from "../../operators/scope.ts";
import type { Source } from "../plan.ts";
import { doubleRange, exactStored, nearestStored, outOfRange } from "../stored-values.ts";
import { storedRange } from "../stored-values.ts";
import type { SynthParams } from "../types.ts";

export function uniformSource(params: SynthParams, field: Field, scope: Scope): Source {
  const low = nearestStored(params.min!, field, scope.at("min")).ceiling;
  const high = nearestStored(params.max!, field, scope.at("max")).floor;
  if (low > high) {
    throw scope.error(`${field.type} has no value from min (${params.min}) to max (${params.max})`);
  }
  if (kindOf(field) !== "float") return lattice(BigInt(low), BigInt(high), 1n);
  const min = Number(low), max = Number(high);
  return { kind: "numbers", law: { kind: "uniform", min, max }, factor: 1, min, max };
}

export function uniformDateSource({ start, end }: SynthParams, field: Field, scope: Scope): Source {
  const first = BigInt(exactStored(start!, field, scope.at("start")));
  let last = BigInt(exactStored(end!, field, scope.at("end")));
  const timed = kindOf(field) === "timestamp";
  if (timed && !parseIsoTime(String(end).trim())!.hasTime) last += BigInt(MICROS_PER_DAY - 1);
  if (first > last) throw scope.error(`the end (${end}) is before the start (${start})`);
  if (last > storedRange(field)[1]) throw outOfRange(String(end), field, scope.at("end"));
  return lattice(first, last, timed ? BigInt(MICROS_PER_SECOND) : 1n);
}

function lattice(origin: bigint, last: bigint, unit: bigint): Source {
  return { kind: "lattice", grid: { origin, unit, steps: (last - origin) / unit } };
}

export function sequenceSource(
  params: SynthParams,
  field: Field,
  rows: number,
  scope: Scope,
): Source {
  const kind = kindOf(field), steps = Math.max(rows - 1, 0);
  const dated = kind === "date" || kind === "timestamp";
  const start = dated && params.start === 0
    ? 0n
    : exactStored(params.start!, field, scope.at("start"));
  const step = parseDecimal(String(params.step));
  if (step === undefined || step.digits === 0n) {
    throw scope.at("step").error(
      `must be a number other than 0, not ${quote(String(params.step))}`,
    );
  }
  const overrun = (): Error => outOfRange(`the last of ${counted(rows, "value")}`, field, scope);
  if (kind === "float") {
    const ramp = { kind: "ramp", start: Number(params.start), step: Number(params.step) } as const;
    if (!(Math.abs(ramp.start + steps * ramp.step) <= doubleRange(field)[1])) throw overrun();
    if (steps > 0 && repeats(ramp, steps, field)) {
      const hint = "Use a larger step, or an integer or a decimal type.";
      throw outOfRange(`a step of ${params.step} between such values`, field, scope, hint);
    }
    return ramp;
  }
  const scaled = step.digits * powerOfTen(kind === "timestamp" ? 6 : field.scale ?? 0);
  if (scaled % powerOfTen(step.scale) !== 0n) {
    throw outOfRange(`a step of ${params.step}`, field, scope.at("step"));
  }
  const grid = {
    origin: BigInt(start),
    unit: scaled / powerOfTen(step.scale),
    steps: BigInt(steps),
  };
  const last = grid.origin + grid.steps * grid.unit, [min, max] = storedRange(field);
  if (last < min || last > max) throw overrun();
  return { kind: "count", grid };
}

/** Whether floats lie further apart than the step, somewhere along the sequence. */
function repeats(
  { start, step }: { start: number; step: number },
  steps: number,
  field: Field,
): boolean {
  const size = Math.abs(step), single = typeOf(field).storage === "f32";
  const largest = Math.max(Math.abs(start), Math.abs(start + steps * step));
  let binade = 2 ** Math.floor(Math.log2(largest));
  if (binade >= largest) binade /= 2;
  const gap = Math.max(binade * 2 ** (single ? -23 : -52), single ? 2 ** -149 : Number.MIN_VALUE);
  // A last value that was rounded down to a power of two hides the wider gap above it.
  return size < gap || start + steps * step === start + (steps - 1) * step;
}
