export { compileCondition, compileFormula, prepareFor } from "./compile.ts";
export { EXPRESSION_FUNCTIONS } from "./functions/table.ts";
