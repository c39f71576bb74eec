/** Reads the `default` of a lag or a lead as filters read their values. */

import type { Column } from "../../column/column.ts";
import { fitsPrecision, MAX_PRECISION } from "../../column/decimal.ts";
import { narrowestType } from "../../column/field-type.ts";
import { type Field, floatField, kindOf, typeOf } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import { type Literal, literalColumn, readLiteral } from "../filter/literal.ts";
import type { Scope } from "../scope.ts";
import { INVALID } from "./frame.ts";

/** A column of that one value. Its field is `field`, widened if the value needs it. */
export function readFallback(field: Field, text: string, scope: Scope): Column {
  const refusal = (): Error =>
    scope.error(
      `${quote(text)} is not a value of type ${field.type}`,
      INVALID,
      {},
      "Write it as the field's own values are written, or leave it out for null.",
    );
  let literal: Literal;
  try {
    literal = readLiteral(text, field, scope);
  } catch {
    throw refusal();
  }
  const { floor, ceiling } = literal;
  if (typeof floor === "number") return literalColumn(field, [floor]);
  if (floor === ceiling && fitsPrecision(floor, MAX_PRECISION)) {
    return literalColumn(widened(field, floor), [floor]);
  }
  // Floats hold every narrow integer, and a fraction or an infinity beside them.
  if (kindOf(field) !== "integer" || typeOf(field).bits > 32) throw refusal();
  return readFallback(floatField(field.name), text, scope);
}

function widened(field: Field, value: bigint): Field {
  const { kind, min, max } = typeOf(field);
  if (kind === "decimal" && !fitsPrecision(value, field.precision!)) {
    return { ...field, precision: MAX_PRECISION };
  }
  if (kind !== "integer") return field;
  const type = narrowestType(kind, true, value < min ? value : min, value > max ? value : max);
  return { ...field, type: type?.name ?? "nullable_i128" };
}
