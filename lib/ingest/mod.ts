export { exportStream, exportTable } from "./export.ts";
export { importTable, schemaTemplate } from "./import.ts";
export { writeCohort } from "./write-cohort.ts";
