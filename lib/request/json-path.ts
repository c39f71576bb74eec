import { type Details, type Diagnostic, diagnostic } from "../errors/diagnostic.ts";

export const MAX_JSON_DEPTH = 64;

/** A place in a JSON document. */
export type Path = readonly (string | number)[];

/** `aggregations[0].field` */
export function formatPath(path: Path): string {
  return path.map((key, index) => typeof key === "number" ? `[${key}]` : index ? `.${key}` : key)
    .join("");
}

/** A diagnostic that names its place, in the message and in the details. */
export function diagnosticAt(
  path: Path,
  code: Diagnostic["code"],
  message: string,
  details: Details = {},
  hint?: string,
): Diagnostic {
  const place = formatPath(path);
  return diagnostic(
    code,
    place ? `${place}: ${message}` : message,
    { path: place, ...details },
    hint,
  );
}
