import { DEFAULT_BATCH_ROWS } from "../../column/batch.ts";
import type { Runner } from "../../threads/runner.ts";
import type { Plan } from "../plan.ts";
import { shareDrawer } from "./shares.ts";

const BINS = 256;
/** With more rows, chance moves a quantile too little to matter. */
const MOST_ROWS = 50_000;

/**
 * The plan with each field's shares evened out over its rows, which keeps their order. Chance alone
 * can move the median of a few thousand skewed values by several percent. Rows must not be redrawn.
 */
export async function levelled(plan: Plan, runner: Runner): Promise<Plan> {
  if (plan.rows === 0 || plan.rows > MOST_ROWS) return plan;
  const draw = shareDrawer({ ...plan, levels: undefined }), pace = runner.pace("level", plan.rows);
  const counts = plan.fields.map(() => new Float64Array(BINS + 1));
  for (let first = 0; first < plan.rows; first += DEFAULT_BATCH_ROWS) {
    const rows = new Int32Array(Math.min(DEFAULT_BATCH_ROWS, plan.rows - first));
    const sharesOf = draw(rows.map((_, i) => first + i), 0);
    for (const [index, bins] of counts.entries()) {
      await pace.checkpoint();
      for (const share of sharesOf(index)) bins[1 + (share * BINS | 0)]++;
    }
    pace.advance(rows.length);
  }
  const levels = plan.fields.map(({ field }, index) => {
    let below = 0;
    return [field.name, counts[index].map((count) => (below += count) / plan.rows)] as const;
  });
  return { ...plan, levels: new Map(levels) };
}
