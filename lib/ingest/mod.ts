export { convert } from "./convert.ts";
export { exportStream, exportTable } from "./export.ts";
export { importTable, schemaTemplate } from "./import.ts";
export { warnOfMisleadingName } from "./output-name.ts";
export { predictConvert, predictExport, predictImport } from "./predict.ts";
export { writeCohort } from "./write-cohort.ts";
