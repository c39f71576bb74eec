/** Distribution functions whose tails keep their digits down to about 1e-300. */

export { logGamma } from "./log-gamma.ts";
export { normalCdf, normalDensity, normalQuantile, normalUpperTail } from "./normal.ts";
export { upperQuantile } from "./root.ts";
export {
  chiSquareUpperTail,
  fUpperTail,
  tTwoSided,
  tUpperQuantile,
  tUpperTail,
} from "./sampling.ts";
