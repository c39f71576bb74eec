import { GROUP_CATEGORY } from "./category.ts";
import { GROUP_DATE } from "./date.ts";
import type { GroupOperator } from "./define.ts";
import { GROUP_RANGE, GROUP_ROUNDED } from "./interval.ts";
import { GROUP_QUANTILE } from "./quantile.ts";

export const GROUPERS: readonly GroupOperator[] = [
  GROUP_CATEGORY,
  GROUP_RANGE,
  GROUP_ROUNDED,
  GROUP_QUANTILE,
  GROUP_DATE,
];
