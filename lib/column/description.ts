import { diagnostic, type Warn } from "../errors/diagnostic.ts";
import { quote } from "../errors/wording.ts";
import type { Field } from "./field.ts";

const SHORTEST_DESCRIPTION = 10;

/** A field with no description at all passes: most files have none. */
export function warnOfThinDescriptions(
  schema: Iterable<Pick<Field, "name" | "description">>,
  warn: Warn,
): void {
  for (const { name, description } of schema) {
    if (!description || description.trim().length >= SHORTEST_DESCRIPTION) continue;
    const message = `field ${quote(name)} is described only as ${quote(description)}`;
    warn(diagnostic("PULSE_FIELD_DESCRIPTION_LOW_QUALITY", message, { field: name }));
  }
}
