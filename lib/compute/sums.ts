/** Sums and counts by group. Nulls are skipped. */

import { grown } from "../column/buffers.ts";
import type { Limbs } from "../column/column.ts";
import { exactAt } from "../column/exact.ts";
import type { Totals } from "./fused/tally.ts";
import { prefetch } from "./prefetch.ts";

const COUNT = 0, SUM = 1, LOST = 2;
const FLOAT_STRIDE = 3, EXACT_STRIDE = 2;

/** Keeps what each addition rounds away (Knuth's TwoSum), so the order of rows hardly matters. */
export class FloatSums {
  #cells = new Float64Array(0);

  update(values: Float64Array, ids: Int32Array, groups: number): void {
    const cells = this.#cells = grown(this.#cells, groups * FLOAT_STRIDE);
    prefetch(cells, ids, FLOAT_STRIDE);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value !== value) continue;
      const at = ids[row] * FLOAT_STRIDE;
      cells[at + COUNT]++;
      addCompensated(cells, at, value);
    }
  }

  absorb({ ids, groups, present, first, second }: Totals): void {
    const cells = this.#cells = grown(this.#cells, groups * FLOAT_STRIDE);
    prefetch(cells, ids, FLOAT_STRIDE);
    for (let i = 0; i < ids.length; i++) {
      const at = ids[i] * FLOAT_STRIDE;
      cells[at + COUNT] += present[i];
      cells[at + LOST] += second[i];
      addCompensated(cells, at, first[i]);
    }
  }

  state(): Float64Array {
    return this.#cells;
  }

  merge(other: Float64Array, ids: Int32Array, groups: number): void {
    const cells = this.#cells = grown(this.#cells, groups * FLOAT_STRIDE);
    for (let group = 0, from = 0; group < ids.length; group++, from += FLOAT_STRIDE) {
      if (!(other[from + COUNT] > 0)) continue;
      const at = ids[group] * FLOAT_STRIDE;
      cells[at + COUNT] += other[from + COUNT];
      cells[at + LOST] += other[from + LOST];
      addCompensated(cells, at, other[from + SUM]);
    }
  }

  count(group: number): number {
    return this.#cells[group * FLOAT_STRIDE + COUNT] ?? 0;
  }

  /** NaN over no values. */
  sum(group: number): number {
    if (this.count(group) === 0) return NaN;
    const at = group * FLOAT_STRIDE, sum = this.#cells[at + SUM];
    return Number.isFinite(sum) ? sum + this.#cells[at + LOST] : sum;
  }
}

function addCompensated(cells: Float64Array, at: number, value: number): void {
  const sum = cells[at + SUM], next = sum + value, added = next - sum;
  cells[at + SUM] = next;
  cells[at + LOST] += sum - (next - added) + (value - added);
}

export interface ExactSumsState {
  readonly cells: Float64Array;
  readonly carries: Map<number, bigint>;
}

/** Below this, a sum of two integers is exact. */
const CARRY_FROM = 2 ** 52;

/** Adds integers as doubles while that is exact, and carries the rest in a `bigint`. */
export class ExactSums {
  #cells = new Float64Array(0);
  readonly #carries = new Map<number, bigint>();

  update(column: Limbs, ids: Int32Array, groups: number): void {
    const cells = this.#cells = grown(this.#cells, groups * EXACT_STRIDE), { values } = column;
    prefetch(cells, ids, EXACT_STRIDE);
    for (let row = 0; row < values.length; row++) {
      const value = values[row];
      if (value !== value) continue;
      const at = ids[row] * EXACT_STRIDE, next = cells[at + SUM] + value;
      cells[at + COUNT]++;
      if (Math.abs(next) < CARRY_FROM) cells[at + SUM] = next;
      else this.carry(ids[row], exactAt(column, row));
    }
  }

  absorb({ ids, groups, present, first, second }: Totals): void {
    const cells = this.#cells = grown(this.#cells, groups * EXACT_STRIDE);
    prefetch(cells, ids, EXACT_STRIDE);
    for (let i = 0; i < ids.length; i++) {
      const at = ids[i] * EXACT_STRIDE, next = cells[at + SUM] + (first[i] + second[i] * 2 ** 32);
      cells[at + COUNT] += present[i];
      if (Math.abs(next) < CARRY_FROM) cells[at + SUM] = next;
      else this.carry(ids[i], BigInt(first[i]) + (BigInt(second[i]) << 32n));
    }
  }

  state(): ExactSumsState {
    return { cells: this.#cells, carries: this.#carries };
  }

  merge({ cells: other, carries }: ExactSumsState, ids: Int32Array, groups: number): void {
    const cells = this.#cells = grown(this.#cells, groups * EXACT_STRIDE);
    for (let group = 0, from = 0; group < ids.length; group++, from += EXACT_STRIDE) {
      if (!(other[from + COUNT] > 0)) continue;
      const at = ids[group] * EXACT_STRIDE;
      cells[at + COUNT] += other[from + COUNT];
      if (Math.abs(cells[at + SUM] += other[from + SUM]) >= CARRY_FROM) this.carry(ids[group], 0n);
    }
    for (const [group, carry] of carries) this.carry(ids[group], carry);
  }

  count(group: number): number {
    return this.#cells[group * EXACT_STRIDE + COUNT] ?? 0;
  }

  /** A number where that is exact, and NaN over no values. */
  sum(group: number): number | bigint {
    if (this.count(group) === 0) return NaN;
    const sum = this.#cells[group * EXACT_STRIDE + SUM];
    const carry = this.#carries.size > 0 ? this.#carries.get(group) : undefined;
    return carry === undefined ? sum : carry + BigInt(sum);
  }

  /** Adds to a group's sum, and not to its count. */
  carry(group: number, value: bigint): void {
    const at = group * EXACT_STRIDE + SUM;
    this.#carries.set(group, (this.#carries.get(group) ?? 0n) + BigInt(this.#cells[at]) + value);
    this.#cells[at] = 0;
  }
}
