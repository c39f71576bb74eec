export { compileCondition, compileFormula } from "./compile.ts";
export { EXPRESSION_FUNCTIONS } from "./functions/table.ts";
