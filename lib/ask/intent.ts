/** What a question asks for, between its words and a request. */

import type { Field } from "../column/field.ts";
import type { GroupSpec } from "../request/aggregation-spec.ts";
import type { Params } from "../request/common-specs.ts";
import type { FilterSpec } from "../request/filter-spec.ts";
import type { RegressionSpec } from "../request/regression-spec.ts";
import type { TestSpec } from "../request/test-spec.ts";

/** A figure for each group. Without a `type`, the question names only the field. */
export interface Measure {
  readonly type?: string;
  readonly field?: Field;
  readonly params?: Params;
  readonly label?: string;
}

export interface Group {
  readonly field: Field;
  readonly spec: Omit<GroupSpec, "field">;
  /** The key, if it has to be computed first. */
  readonly formula?: string;
  /** The word that brought it in. */
  readonly after?: "by" | "per" | "each";
  /** It was named by a noun, as `order_id` is by "order". */
  readonly byNoun?: boolean;
}

/** A test of a row as an expression and, where one does the same, as a plain filter. */
export interface Check {
  readonly expression: string;
  readonly filter?: FilterSpec;
}

export interface RowCondition extends Check {
  readonly field: Field;
  readonly opposite: Check;
  /** Its values were joined by "and", which may ask for each of them apart. */
  readonly listed?: boolean;
  /** A yes-or-no field that stands alone. */
  readonly bare?: boolean;
  /** The field or the part of a date whose value it names. */
  readonly picks?: string;
  /** It says what a row is not. */
  readonly negative?: boolean;
}

export interface GroupCondition {
  readonly measure: Measure;
  readonly operator: string;
  readonly value: string;
}

export interface Junction {
  readonly joiner: "and" | "or";
  readonly parts: readonly Condition[];
  /** The parts stand side by side, with no word between them. */
  readonly implied?: boolean;
}

export type Condition = RowCondition | GroupCondition | Junction;

export interface Order {
  /** The default is the first measure. */
  readonly key?: Measure | Group;
  readonly desc: boolean;
}

/** The groups, or without any the rows, that come first by a measure. */
export interface Ranking {
  readonly of: readonly Group[];
  readonly by: Measure;
  readonly desc: boolean;
  /** Without it, all that tie for the first place. */
  readonly count?: number;
}

/** The meaning of a part of a question, or of all of it. */
export interface Intent {
  readonly measures?: readonly Measure[];
  readonly groups?: readonly Group[];
  readonly conditions?: readonly Condition[];
  /** The conditions follow "with" or "have", and so describe whatever was named before them. */
  readonly attached?: boolean;
  /** The conditions follow "excluding", whose reach is open to the right. */
  readonly excluding?: boolean;
  /** It only names the rows, as "of orders" does. */
  readonly namesRows?: boolean;
  /** Rows are wanted, with these fields; with none, all of them. */
  readonly columns?: readonly Field[];
  /** What to show of the rows if they turn out to be grouped, as in "orders by region". */
  readonly tally?: () => Measure;
  /** The values of the groups are wanted, and no count of them. */
  readonly keysOnly?: boolean;
  readonly ranking?: Ranking;
  /** The percentage of rows that meet this. */
  readonly share?: Condition;
  /** Without a `type`, a comparison of means whose test depends on the number of groups. */
  readonly test?: Partial<TestSpec>;
  readonly regression?: RegressionSpec;
  readonly order?: readonly Order[];
  readonly limit?: number;
  readonly lag?: number;
  readonly running?: boolean;
}

export const ROW_COUNT: Measure = { type: "AGG_COUNT", label: "n" };
