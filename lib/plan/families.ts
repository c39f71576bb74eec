/** The operator families that a request loads only if it uses them. */

export const loadReshaping = () => import("./plan-reshaping.ts");
export const loadPivot = () => import("../operators/reshape/pivot.ts");
export const loadFeatures = () => import("../operators/feature/mod.ts");
export const loadAttributes = () => import("../operators/attribute/mod.ts");
export const loadWindows = () => import("../operators/window/mod.ts");
export const loadTests = () => import("../operators/test/mod.ts");
export const loadRegressions = () => import("../operators/regression/mod.ts");
