import { didYouMean, nearest } from "../errors/nearest.ts";
import { listed, quote } from "../errors/wording.ts";
import { FORMAT_NAMES, formatOfPath } from "../ingest/formats.ts";
import type { Scope } from "../operators/scope.ts";
import type { Request } from "../request/request.ts";
import type { Namespace } from "./namespace.ts";
import type { OutputFile } from "./plan.ts";

const FORMATS: readonly OutputFile["format"][] = ["pulse", ...FORMAT_NAMES];

/** The files that a request writes. */
export async function planOutputs(request: Request, columns: Namespace): Promise<OutputFile[]> {
  const named = new Set<string>();
  const files = await columns.bindEach(
    "outputs",
    request.outputs,
    ({ format, filename }, scope) => {
      if (filename === undefined) {
        if (format === undefined || format === "json") return [];
        throw scope.at("filename").error(`is required for the format ${quote(format)}`);
      }
      if (named.has(filename)) {
        throw scope.at("filename").error(
          `${quote(filename)} is written twice`,
        );
      }
      named.add(filename);
      return [{ format: formatOf(format, filename, scope.at("format")), filename }];
    },
  );
  return files.flat();
}

function formatOf(name: string | undefined, filename: string, scope: Scope): OutputFile["format"] {
  if (name === "json") return "jsonarray";
  const wanted = name ?? (/\.pulse$/i.test(filename) ? "pulse" : formatOfPath(filename));
  const format = FORMATS.find((each) => each === wanted);
  if (format !== undefined) return format;
  const suggestion = name && nearest(name, FORMATS);
  const message = name === undefined
    ? `is required, since the extension of ${quote(filename)} names no format`
    : `unknown format ${quote(name)}${didYouMean(suggestion)}`;
  throw scope.error(message, undefined, { found: name, suggestion }, `Use ${listed(FORMATS)}.`);
}
