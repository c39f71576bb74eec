import type { Batch } from "../../column/batch.ts";
import { all, type Code, when } from "../../wasm/code.ts";
import { int, long, real } from "../../wasm/terms.ts";
import type { Bars, Lead } from "../bars.ts";
import type { KeyIndex } from "../key-index.ts";
import { Feed, ifMemoryAllows, MOST_FUSED_ROWS } from "./feed.ts";
import { denseSpaceFor, type KeySpace } from "./key-space.ts";
import { type Input, type Kernel, RowLoop, type Step } from "./row-loop.ts";

/** The kernel spells out a step for each leader. */
const MOST_LEADERS = 16;
/** Words of the header: the rows found, whether bars rise, and one that nothing reads. */
const FOUND = 0, RISING = 1, SINK = 2;

/**
 * `Bars` in WebAssembly, for partitions of dense whole keys. A partition has the scores of its
 * leaders at the place of its packed key, the bar first. A score is a key's bits, flipped so that
 * higher is better, and 0 for null or none yet.
 */
export class FusedBars implements Bars {
  readonly #lead: Lead;
  readonly #space: KeySpace;
  readonly #feed: Feed;
  readonly #header: Int32Array;
  readonly #rows: Int32Array;
  readonly #scores: number;

  /** There are none unless the partitions met so far suit. They start with no rows seen. */
  static for(partitions: KeyIndex, lead: Lead): FusedBars | undefined {
    const space = lead.count <= MOST_LEADERS && denseSpaceFor(partitions, 8 * lead.count);
    return space ? ifMemoryAllows(() => new FusedBars(lead, space)) : undefined;
  }

  private constructor(lead: Lead, space: KeySpace) {
    const names = [...lead.partitionBy.map(({ name }) => name), lead.key];
    const feed = this.#feed = new Feed(names, (input) => this.#compile(input));
    const header = feed.take(12), rows = feed.take(4 * MOST_FUSED_ROWS);
    this.#lead = lead;
    this.#space = space;
    this.#scores = feed.take(space.size * 8 * lead.count);
    this.#header = new Int32Array(feed.memory.buffer, header, 3);
    this.#rows = new Int32Array(feed.memory.buffer, rows, MOST_FUSED_ROWS);
  }

  reaching(batch: Batch, rising: boolean): Int32Array | undefined {
    this.#header[FOUND] = 0;
    this.#header[RISING] = +rising;
    if (this.#feed.run(batch) < batch.length) return undefined;
    return this.#rows.subarray(0, this.#header[FOUND]);
  }

  #compile(input: Input): Kernel {
    const { key, desc, count } = this.#lead, header = this.#header.byteOffset;
    const loop = new RowLoop(input, this.#space), { routine } = loop;
    const score = routine.local("i64"), better = routine.local("i64");
    const found = int.load(0, header + 4 * FOUND), rising = int.load(0, header + 4 * RISING);
    const findScores: Step = ({ place }) => place.set(int.mul(place, 8 * count));
    const compare: Step = ({ place, index, operandOf }) => {
      const { load, isNull, real: value } = operandOf(key);
      const held = (rank: number): Code => long.loads[8](place, this.#scores + 8 * rank);
      const setScore = all(
        // Either form turns -0 into 0.
        score.set(long.bitsOfReal(desc ? real.add(0, value) : real.sub(0, value))),
        score.set(long.xor(score, long.or(long.sub(0, long.shiftRight(score, 63)), 1n << 63n))),
      );
      const raise = Array.from({ length: count }, (_, rank) => {
        const store = (value: Code): Code => long.stores[8](place, value, this.#scores + 8 * rank);
        const choose = better.set(long.choose(long.above(score, held(rank)), score, held(rank)));
        if (rank === count - 1) return all(choose, store(better.get));
        const next = held(rank + 1);
        return all(choose, store(long.choose(long.above(better, next), next, better)));
      });
      const keep = all(
        int.store(int.shiftLeft(found, 2), index, this.#rows.byteOffset),
        int.store(0, int.add(found, 1), header + 4 * FOUND),
        when(rising, all(...raise)),
      );
      return all(
        load,
        isNull ? when(isNull, score.set(long.of(0)), setScore) : setScore,
        when(long.notBelow(score, held(0)), keep),
      );
    };
    const steps = [findScores, loop.touching(this.#scores), compare];
    return loop.compile(steps, header + 4 * SINK, this.#feed.memory);
  }
}
