import { type Field, type FieldInfo, infoOf } from "../column/field.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import { similarity } from "../errors/nearest.ts";
import { PulseError } from "../errors/pulse-error.ts";
import type { Request } from "../request/request.ts";
import type { AppliedDefault } from "./defaults.ts";
import type { Plan } from "./plan.ts";

/** A replacement for a name that is not known. */
export interface Suggestion {
  readonly path: string;
  readonly reason: string;
  readonly current: string;
  readonly proposed: string;
  /** How alike the two names are, from 0 to 1. */
  readonly confidence: number;
}

/** What a request would do. */
export interface Prediction {
  readonly valid: boolean;
  /** Why it is not valid. */
  readonly errors: Diagnostic[];
  /** With its defaults filled in, if it is valid. */
  readonly request: Request;
  /** The cohort's fields. Absent if the request is too malformed to name one, or it is a pivot. */
  readonly schema_info?: { readonly field_count: number; readonly fields: string[] };
  /** The columns of the result, as far as they are known: see `unresolved`. */
  readonly columns: FieldInfo[];
  /** What only the rows can tell, such as the columns of a pivot, and so was not checked. */
  readonly unresolved: string[];
  /** Whether memory stays the same however many rows there are. */
  readonly streamable: boolean;
  readonly streamable_reasons: string[];
  readonly defaults_applied: AppliedDefault[];
  readonly suggestions: Suggestion[];
}

/** What planning has found out, in a request and in those inside it. */
export interface Findings {
  schema?: readonly Field[];
  readonly defaults: AppliedDefault[];
  readonly buffers: string[];
  readonly unresolved: string[];
}

/** `outcome` is the plan, the fault that prevents one, or nothing if the rows are needed for it. */
export function describePlan(
  request: Request,
  { schema, defaults, buffers, unresolved }: Findings,
  outcome: Plan | PulseError | undefined,
): Prediction {
  const plan = outcome instanceof PulseError ? undefined : outcome;
  const errors = outcome instanceof PulseError ? [...outcome.diagnostics] : [];
  const valid = errors.length === 0, reasons = valid ? [...buffers, ...plan?.buffers ?? []] : [];
  return {
    valid,
    errors,
    request: plan?.request ?? request,
    ...schema && {
      schema_info: { field_count: schema.length, fields: schema.map(({ name }) => name) },
    },
    columns: plan && plan.rowSource !== "none" ? plan.result.fields.map(infoOf) : [],
    unresolved,
    streamable: valid && reasons.length === 0,
    streamable_reasons: reasons,
    defaults_applied: defaults,
    suggestions: errors.flatMap(suggestionOf),
  };
}

function suggestionOf({ message, details }: Diagnostic): Suggestion[] {
  const { path, found: current, suggestion: proposed } = details;
  if (typeof current !== "string" || typeof proposed !== "string") return [];
  const confidence = Math.round(100 * similarity(current, proposed)) / 100;
  return [{ path: String(path), reason: message, current, proposed, confidence }];
}
