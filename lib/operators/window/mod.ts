import type { WindowSpec } from "../../request/window-spec.ts";
import type { WindowColumn } from "../bound.ts";
import { findOperator, type Operator } from "../operator.ts";
import type { Scope } from "../scope.ts";

export const WINDOWS: readonly Operator<WindowSpec, WindowColumn>[] = [];

export function bindWindow(spec: WindowSpec, scope: Scope): WindowColumn {
  return findOperator(WINDOWS, spec.type, scope).bind(spec, scope);
}
