import type { Field } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { bindJoin, type BoundJoin } from "../operators/reshape/bind-join.ts";
import { bindMelt, type BoundMelt } from "../operators/reshape/melt.ts";
import type { Request } from "../request/request.ts";
import { Namespace } from "./namespace.ts";

export interface Reshaping {
  readonly joins: readonly BoundJoin[];
  readonly melt?: BoundMelt;
  /** The columns that the features see. */
  readonly fields: readonly Field[];
}

/** `rights` holds the columns of each join's right side. */
export function planReshaping(
  request: Request,
  schema: readonly Field[],
  rights: readonly (readonly Field[])[],
  warn: Warn,
): Reshaping {
  let fields = schema;
  const joins = (request.joins ?? []).map((spec, index) => {
    const join = bindJoin(spec, rights[index], new Namespace(fields, warn).scope("joins", index));
    fields = join.fields;
    return join;
  });
  const melt = request.melt && bindMelt(request.melt, new Namespace(fields, warn).scope("melt"));
  return { joins, melt, fields: melt?.fields ?? fields };
}
