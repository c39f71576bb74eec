import type { WindowSpec } from "../../request/window-spec.ts";
import type { WindowColumn } from "../bound.ts";
import { findOperator } from "../operator.ts";
import type { Scope } from "../scope.ts";
import { diff, percentChange } from "./changes.ts";
import type { WindowOperator } from "./define.ts";
import { movingDeviation } from "./deviation.ts";
import { ewma } from "./ewma.ts";
import { movingMax, movingMin } from "./extremes.ts";
import { fill } from "./fill.ts";
import { denseRank, rank, rowNumber } from "./ranks.ts";
import { lag, lead } from "./shifts.ts";
import { movingAverage, movingSum, runningAverage, runningSum } from "./sums.ts";

export const WINDOWS: readonly WindowOperator[] = [
  lag,
  lead,
  rowNumber,
  rank,
  denseRank,
  runningSum,
  runningAverage,
  movingAverage,
  movingSum,
  movingMin,
  movingMax,
  movingDeviation,
  ewma,
  diff,
  percentChange,
  fill,
];

export function bindWindow(spec: WindowSpec, scope: Scope): WindowColumn {
  return findOperator(WINDOWS, spec.type, scope).bind(spec, scope);
}
