import { floatScratch, grown } from "../column/buffers.ts";

/** Values ordered by group: those of group `g` are `values[starts[g] .. starts[g + 1])`. */
export interface Run {
  readonly values: Float64Array;
  readonly starts: Int32Array;
}

interface MergedRun extends Run {
  /** By group here, its number in the run plus one; absent if the numbers are the same. */
  readonly groupsThere?: Int32Array;
}

/** Runs this long are bucketed within the cache, and on the thread that read them. */
const RUN_VALUES = 1 << 19;
const VALUES_PER_GROUP = 8;

/** Every value that is not null, by group. */
export class ValueLists {
  readonly #runs: MergedRun[] = [];
  #values = new Float64Array(0);
  #ids = new Int32Array(0);
  #pending = 0;
  #groups = 0;
  readonly #joined = floatScratch();

  update(values: Float64Array, ids: Int32Array, groups: number): void {
    let pending = this.#pending;
    const heldValues = this.#values = grown(this.#values, pending + values.length);
    const heldIds = this.#ids = grown(this.#ids, pending + values.length);
    for (let row = 0; row < values.length; row++) {
      if (values[row] !== values[row]) continue;
      heldValues[pending] = values[row];
      heldIds[pending++] = ids[row];
    }
    this.#pending = pending;
    this.#groups = groups;
    if (pending + values.length > Math.max(RUN_VALUES, groups * VALUES_PER_GROUP)) this.#seal();
  }

  state(): readonly Run[] {
    this.#seal();
    return this.#runs;
  }

  merge(runs: readonly Run[], ids: Int32Array, groups: number): void {
    const groupsThere = new Int32Array(groups);
    for (let group = 0; group < ids.length; group++) groupsThere[ids[group]] = group + 1;
    for (const run of runs) this.#runs.push({ ...run, groupsThere });
  }

  /** A copy of a group's values, in no set order, valid until the next call. */
  valuesOf(group: number): Float64Array {
    this.#seal();
    let length = 0;
    for (const run of this.#runs) {
      const there = placeIn(run, group);
      if (there >= 0) length += run.starts[there + 1] - run.starts[there];
    }
    const joined = this.#joined.take(length);
    let to = 0;
    for (const run of this.#runs) {
      const there = placeIn(run, group), { values, starts } = run;
      if (there < 0) continue;
      for (let from = starts[there], end = starts[there + 1]; from < end;) {
        joined[to++] = values[from++];
      }
    }
    return joined;
  }

  /** A counting sort of the pending values. */
  #seal(): void {
    const length = this.#pending, ids = this.#ids, pending = this.#values;
    if (length === 0) return;
    const starts = new Int32Array(this.#groups + 2), values = new Float64Array(length);
    for (let i = 0; i < length; i++) starts[ids[i] + 2]++;
    for (let group = 2; group < starts.length; group++) starts[group] += starts[group - 1];
    for (let i = 0; i < length; i++) values[starts[ids[i] + 1]++] = pending[i];
    this.#runs.push({ values, starts: starts.subarray(0, -1) });
    this.#pending = 0;
  }
}

function placeIn({ groupsThere, starts }: MergedRun, group: number): number {
  const there = groupsThere === undefined ? group : (groupsThere[group] ?? 0) - 1;
  return there < starts.length - 1 ? there : -1;
}
