import type { Details } from "../errors/diagnostic.ts";
import { type PulseError, pulseError } from "../errors/pulse-error.ts";

/** The error for a file that breaks the format. */
export function damage(path: string, cause: string, details?: Details, hint?: string): PulseError {
  return pulseError(
    "ENCODING_INVALID",
    `${JSON.stringify(path)} is not a valid .pulse file: ${cause}`,
    { path, ...details },
    hint,
  );
}
