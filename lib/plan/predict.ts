import { type Field, type FieldInfo, infoOf } from "../column/field.ts";
import { type Diagnostic, diagnostic, type Warn } from "../errors/diagnostic.ts";
import { similarity } from "../errors/nearest.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { quote } from "../errors/wording.ts";
import type { Request } from "../request/request.ts";
import type { AppliedDefault, Defaults } from "./defaults.ts";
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
  /** Absent if the request is too malformed to name a cohort. */
  readonly schema_info?: { readonly field_count: number; readonly fields: string[] };
  /** The columns of the result. */
  readonly columns: FieldInfo[];
  /** Whether memory stays the same however many rows there are. */
  readonly streamable: boolean;
  readonly streamable_reasons: string[];
  readonly defaults_applied: AppliedDefault[];
  readonly suggestions: Suggestion[];
}

const SHORTEST_DESCRIPTION = 10;

/** `outcome` is the plan, or why there is none. */
export function describePlan(
  request: Request,
  schema: readonly Field[] | undefined,
  defaults: Defaults,
  outcome: Plan | PulseError,
): Prediction {
  const plan = outcome instanceof PulseError ? undefined : outcome;
  const errors = outcome instanceof PulseError ? [...outcome.diagnostics] : [];
  return {
    valid: plan !== undefined,
    errors,
    request: plan?.request ?? request,
    ...schema && {
      schema_info: { field_count: schema.length, fields: schema.map(({ name }) => name) },
    },
    columns: plan && plan.rowSource !== "none" ? plan.result.fields.map(infoOf) : [],
    streamable: plan?.buffers.length === 0,
    streamable_reasons: [...plan?.buffers ?? []],
    defaults_applied: defaults.applied,
    suggestions: errors.flatMap(suggestionOf),
  };
}

function suggestionOf({ message, details }: Diagnostic): Suggestion[] {
  const { path, found: current, suggestion: proposed } = details;
  if (typeof current !== "string" || typeof proposed !== "string") return [];
  const confidence = Math.round(100 * similarity(current, proposed)) / 100;
  return [{ path: String(path), reason: message, current, proposed, confidence }];
}

/** A field with no description at all passes: most files have none. */
export function warnOfThinDescriptions(schema: readonly Field[], warn: Warn): void {
  for (const { name, description } of schema) {
    if (!description || description.trim().length >= SHORTEST_DESCRIPTION) continue;
    const message = `field ${quote(name)} is described only as ${quote(description)}`;
    warn(diagnostic("PULSE_FIELD_DESCRIPTION_LOW_QUALITY", message, { field: name }));
  }
}
