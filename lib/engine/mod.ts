export { compose } from "./compose.ts";
export { facetSchema } from "./facet/facet-schema.ts";
export { inspect } from "./inspect.ts";
export { distinctValues, sample } from "./peek.ts";
export { predict } from "./predict.ts";
export { process } from "./process.ts";
export { rowBatches } from "./row-stream.ts";
