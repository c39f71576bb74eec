import type * as v from "valibot";
import type { Kind } from "../../column/field-type.ts";
import { type Field, NUMERIC_KINDS, ORDERED_KINDS } from "../../column/field.ts";
import type { Diagnostic } from "../../errors/diagnostic.ts";
import { listed } from "../../errors/wording.ts";
import type { Params } from "../../request/common-specs.ts";
import type { TestResult, TestSpec } from "../../request/test-spec.ts";
import type { Analysis } from "../bound.ts";
import { definer, type Operator, type OperatorInfo, type ParamsOf } from "../operator.ts";
import { Scope } from "../scope.ts";
import { analysisOf, type Procedure } from "./procedure.ts";

/** The aggregation that made a column of the result. */
export interface ResolvedAggregation {
  readonly type: string;
  readonly field?: string;
  readonly label: string;
  readonly params?: Params;
}

export interface TestEntry extends TestSpec {
  /** Present in a post-test, even if it is empty. */
  readonly aggregations?: readonly ResolvedAggregation[];
}

const FIELD_KEYS = ["field", "field2", "split_by", "rows", "cols", "subject_field"] as const;
type FieldKey = typeof FIELD_KEYS[number];
type InputKey = FieldKey | "order_by";

interface TestInfo extends OperatorInfo {
  /** The keys of an entry that must name its inputs. */
  readonly requires: readonly InputKey[];
  /** Those that may. */
  readonly allows?: readonly InputKey[];
}

export interface TestOperator extends TestInfo, Operator<TestEntry, Analysis<TestResult>> {}

/** An entry being bound. */
export interface Inputs {
  readonly entry: TestEntry;
  readonly scope: Scope;
  /** The field that a key of the entry names, checked for its kind. */
  field(key: FieldKey): Field;
  /** `split_by`, for the tests that can do without. */
  optionalSplit(): Field | undefined;
}

interface TestDefinition<Entries extends v.ObjectEntries, Gathered>
  extends Omit<TestInfo, "accepts"> {
  /** Numbers, unless it says otherwise. */
  readonly accepts?: readonly Kind[];
  readonly params?: Entries;
  bind(inputs: Inputs, params: ParamsOf<Entries>): Procedure<Gathered>;
}

export function defineTest<
  Gathered,
  const Entries extends v.ObjectEntries = Record<never, never>,
>(definition: TestDefinition<Entries, Gathered>): TestOperator {
  const info = { accepts: NUMERIC_KINDS, ...definition };
  const { bind } = definer<TestEntry, Analysis<TestResult>>()<Entries>({
    ...info,
    bind(entry, outer, params) {
      const warnings: Diagnostic[] = [];
      const scope = new Scope(outer.fields, outer.path, (warning) => {
        warnings.push(warning);
        outer.warn(warning);
      });
      refuseUnusedKeys(info, entry, scope);
      const procedure = definition.bind(inputsOf(info, entry, scope), params);
      return analysisOf(procedure, { entry, scope: outer, warnings, streamable: info.streamable });
    },
  });
  return { ...info, bind };
}

/** A `split_by` that was ignored would pass for a test of the groups. */
function refuseUnusedKeys(info: TestInfo, entry: TestEntry, scope: Scope): void {
  const known = [...info.requires, ...info.allows ?? []];
  const unused = [...FIELD_KEYS, "order_by" as const]
    .find((key) => entry[key]?.length && !known.includes(key));
  if (unused === undefined) return;
  throw scope.at(unused).error(
    `${info.name} takes no ${unused}`,
    "SERVICE_VALIDATION",
    {},
    `Remove it. ${info.name} takes ${listed(known, "and")}.`,
  );
}

function inputsOf(info: TestInfo, entry: TestEntry, scope: Scope): Inputs {
  const field = (key: FieldKey): Field => {
    const place = scope.at(key), name = entry[key];
    if (key === "field2") return place.field(name, info.accepts, "PULSE_TEST_FIELD2_NOT_NUMERIC");
    if (key === "field") return place.field(name, info.accepts, "PULSE_TEST_FIELD_NOT_NUMERIC");
    return place.field(name, ORDERED_KINDS);
  };
  const optionalSplit = (): Field | undefined => entry.split_by ? field("split_by") : undefined;
  return { entry, scope, field, optionalSplit };
}
