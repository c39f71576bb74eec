import { attributeName, type AttributeOperator, defineAttribute } from "./define.ts";

export const formula: AttributeOperator = defineAttribute({
  name: "ATTR_FORMULA",
  description: "The value of `expression` for the row.",
  accepts: [],
  emits: "the type of the expression",
  streamable: true,
  keys: ["expression"],
  async bind(spec, scope) {
    // A field only names the column.
    if (spec.field !== undefined) scope.at("field").field(spec.field);
    if (spec.expression === undefined) throw scope.at("expression").error("is required");
    const { bindFormula } = await import("../expression.ts");
    return bindFormula(spec.expression, attributeName(spec), scope.at("expression"));
  },
});
