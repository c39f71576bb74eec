import * as v from "valibot";
import { ERROR_CODES, type ErrorCode } from "../errors/codes.ts";
import { optionalText } from "../request/common-specs.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { hasWords } from "./search.ts";
import type { ErrorInfo, ErrorSearch } from "./types.ts";

const searchShape = objectOf({
  code: optionalText,
  domain: optionalText,
  query: v.optional(v.string(), ""),
});

export function lookupErrors(search: ErrorSearch = {}): ErrorInfo[] {
  const { code: wanted, domain, query } = checkShape(searchShape, search);
  const prefix = domain ? `${domain.trim().toUpperCase().replace(/_$/, "")}_` : "";
  return (Object.keys(ERROR_CODES) as ErrorCode[]).sort()
    .filter((code) => code.startsWith(prefix) && (!wanted || code === wanted.trim().toUpperCase()))
    .map(errorInfo)
    .filter(({ code, message, fixups }) => hasWords([code, message, fixups[0].hint], query));
}

function errorInfo(code: ErrorCode): ErrorInfo {
  const { message, action, hint } = ERROR_CODES[code];
  return { code, domain: code.split("_")[0], message, fixups: [{ action, hint }] };
}
