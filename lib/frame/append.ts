/** Columns laid end to end, in a type that holds all of their values exactly. */

import { ColumnBuilder } from "../column/column-builder.ts";
import { type Column, columnOf } from "../column/column.ts";
import { floatField, kindOf, nullableCopy, typeOf } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { quote } from "../errors/wording.ts";
import { commonType } from "../operators/reshape/mod.ts";
import { familyOf } from "../operators/reshape/units.ts";
import type { Scope } from "../operators/scope.ts";
import { cellsOf, isAllNull } from "./cells.ts";
import { castColumn, columnFrom } from "./from-cells.ts";

export function nullColumn(name: string, length: number): Column {
  return columnOf(floatField(name), new Float64Array(length).fill(NaN));
}

/** Gives columns that hold no value the type of the first that does, since theirs is a guess. */
export function withNullsTyped(columns: readonly Column[]): Column[] {
  const model = columns.find((column) => !isAllNull(column)) ?? columns[0];
  return columns.map((each) =>
    isAllNull(each) ? columnOf(nullableCopy(model.field, each.field.name), each.values) : each
  );
}

export function append(given: readonly Column[], scope: Scope): Column {
  const { name, description } = given[0].field, typed = withNullsTyped(given);
  const firstTimestamps = typed.find(({ field }) => kindOf(field) === "timestamp");
  for (const part of typed) checkMixes(firstTimestamps ?? typed[0], part, scope);
  const parts = inOneKindOfFloat(typed);
  const common = commonType(name, parts.map(({ field }) => field), scope);
  const length = parts.reduce((sum, { values }) => sum + values.length, 0);
  const builder = new ColumnBuilder({ ...common.field, description }, length);
  const ignore: Warn = () => {};
  parts.forEach((part, index) => builder.append(common.converter(index, ignore)(part)));
  return builder.build();
}

/** Numbers that meet floats are converted here, where a lost digit is an error and not a warning. */
function inOneKindOfFloat(parts: readonly Column[]): readonly Column[] {
  const isSingle = ({ field }: Column): boolean => typeOf(field).storage === "f32";
  if (parts.every(isSingle) || !parts.some(({ field }) => kindOf(field) === "float")) return parts;
  return parts.map((part) =>
    isSingle(part) ? columnFrom(part.field.name, cellsOf(part), "float") : castColumn(part, "float")
  );
}

function checkMixes({ field: first }: Column, { field }: Column, scope: Scope): void {
  const isTime = kindOf(first) === "timestamp" && kindOf(field) === "timestamp";
  if (familyOf(first) === familyOf(field) && (!isTime || !first.utc === !field.utc)) return;
  const [ours, theirs] = [first, field].map((each) =>
    isTime ? `timestamps ${each.utc ? "in UTC" : "without a zone"}` : `${kindOf(each)} values`
  );
  const message = first.name === field.name
    ? `column ${quote(first.name)} has ${ours}, which do not mix with ${theirs}`
    : `${quote(first.name)} has ${ours}, but ${quote(field.name)} has ${theirs}`;
  const hint = "Give values of the column's type, or cast the column first.";
  throw scope.error(message, "ENCODING_TYPE_MISMATCH", { field: field.name }, hint);
}
