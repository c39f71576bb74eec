import { AGG_COUNT, AGG_NULL_COUNT } from "./count.ts";
import type { AggregationOperator } from "./define.ts";
import { AGG_DISTINCT_COUNT, AGG_FREQUENCY, AGG_MODE, AGG_MODE_COUNT } from "./distinct.ts";
import { AGG_MEDIAN, AGG_PERCENTILE } from "./percentile.ts";
import { AGG_RANGE, PICKS } from "./pick.ts";
import * as spread from "./spread.ts";
import { AGG_AVERAGE, AGG_SUM, AGG_WEIGHTED_MEAN } from "./sum.ts";

export const AGGREGATIONS: readonly AggregationOperator[] = [
  AGG_COUNT,
  AGG_NULL_COUNT,
  AGG_DISTINCT_COUNT,
  AGG_SUM,
  AGG_AVERAGE,
  AGG_WEIGHTED_MEAN,
  ...PICKS,
  AGG_RANGE,
  AGG_MEDIAN,
  AGG_PERCENTILE,
  spread.AGG_VARIANCE,
  spread.AGG_STDDEV,
  spread.AGG_SKEWNESS,
  spread.AGG_KURTOSIS,
  spread.AGG_ZSCORE,
  spread.AGG_CORRELATION,
  AGG_MODE,
  AGG_MODE_COUNT,
  AGG_FREQUENCY,
];
