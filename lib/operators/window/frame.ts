import type { ErrorCode } from "../../errors/codes.ts";
import { quote } from "../../errors/wording.ts";
import { checkShape, wholeNumber } from "../../request/shape.ts";
import type { WindowSpec } from "../../request/window-spec.ts";
import type { Scope } from "../scope.ts";

export const INVALID: ErrorCode = "PULSE_WINDOW_INVALID";

/** Rows on each side of the current one; Infinity if unbounded. */
export interface Frame {
  readonly preceding: number;
  readonly following: number;
}

/** `bounded` needs both bounds. `cumulative` always reads the rows so far. */
export type FrameRule = "refused" | "required" | "bounded" | "cumulative";

const ROWS_SO_FAR: Frame = { preceding: Infinity, following: 0 };

const ADD_FRAME = 'Add "frame": {"mode": "rows", "following": 0} for all rows so far, ' +
  'or "frame": {"mode": "rows", "preceding": 2, "following": 0} for the last three.';

export function checkFrame({ type, frame }: WindowSpec, rule: FrameRule, scope: Scope): Frame {
  if (frame === undefined) {
    if (rule === "refused" || rule === "cumulative") return ROWS_SO_FAR;
    throw scope.error(`is required by ${type}`, INVALID, {}, ADD_FRAME);
  }
  if (rule === "refused") throw scope.error(`${type} takes no frame`, INVALID, {}, "Remove it.");
  if (frame.mode !== undefined && frame.mode !== "rows") {
    const message = `must be "rows", not ${quote(frame.mode)}`;
    throw scope.at("mode").error(message, INVALID, {}, 'Frames count rows. Use "rows".');
  }
  const [preceding, following] = (["preceding", "following"] as const).map((side) => {
    const rows = frame[side] ?? undefined;
    if (rows !== undefined) return checkShape(wholeNumber(0), rows, [...scope.path, side], INVALID);
    if (rule !== "bounded") return Infinity;
    const hint = `Give both bounds, or use ${type.replace("MOVING", "RUNNING")} for an open end.`;
    throw scope.at(side).error(`is required by ${type}`, INVALID, {}, hint);
  });
  if (rule === "cumulative" && (preceding !== Infinity || frame.following)) {
    const message = `${type} weighs all rows so far, so these bounds have no effect`;
    scope.warn(scope.diagnostic(message, INVALID, {}, "Remove the frame."));
  }
  return { preceding, following };
}
