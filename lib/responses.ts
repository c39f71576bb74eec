/**
 * The Response Array Convention: a pulse whose `responses` are one value, or small tables of
 * strings, each under a `["META", …names]` row.
 *
 * ```ts
 * import { getFieldValues } from "@pulse/lib/responses";
 *
 * const responses = [["META", "city", "days"], ["Oslo", "3"], ["Lima", "5"]];
 * getFieldValues({ responses }, "city"); // ["Oslo", "Lima"]
 * ```
 *
 * @module
 */

export {
  getFieldValue,
  getFieldValues,
  getSimpleValue,
  isSimplePulse,
  isStructuredPulse,
  parseStructuredPulse,
  type ResponsePulse,
  type Section,
  toObjects,
} from "./formats/responses/convention.ts";
export { validatePulse, type Validation } from "./formats/responses/validate.ts";
