export { dropImport, listImports } from "./housekeeping.ts";
export { importFile, refresh } from "./import-file.ts";
