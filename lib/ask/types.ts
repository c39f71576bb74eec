import type { ErrorCode } from "../errors/codes.ts";
import type { Fixup } from "../errors/codes/code-entry.ts";
import type { Diagnostic } from "../errors/diagnostic.ts";
import type { ManagedImportReport } from "../ingest/managed/types.ts";
import type { Prediction } from "../plan/predict.ts";
import type { CohortSpec, Request } from "../request/request.ts";
import type { Response } from "../request/response.ts";

/**
 * A question in words, a request, or both. The table is the first of `request.cohort`, `cohort`,
 * `file` and `source` that is given.
 */
export interface AskRequest {
  /** A `.pulse` file, any file that Pulse imports, or a glob of them. */
  readonly file?: string;
  /** The table, named as in a request. */
  readonly cohort?: CohortSpec;
  /** The question, such as `average revenue by region`. */
  readonly query?: string;
  /** A request, or a part of one. The question fills only the keys that it leaves empty. */
  readonly request?: Partial<Request>;
  /**
   * What a refused question or an invalid request does. `abort`, the default, throws its error.
   * `suggest` returns a response with `errors` and `suggestions`, and no `process`.
   */
  readonly on_invalid?: "abort" | "suggest";
  /** Resolves and checks, and runs nothing. */
  readonly predict?: boolean;
  /** A file to read through the pool of managed imports, where later calls find it imported. */
  readonly source?: string;
  /** The format of `source`. The default is the one that its extension names. */
  readonly source_format?: string;
  /** How long the import outlives its last use, such as `24h`, `7d` or `pin`. */
  readonly source_ttl?: string;
  /** The name of the import. The default comes from the name of the file. */
  readonly source_handle?: string;
  /** The worksheet of a workbook. */
  readonly source_sheet?: string;
  /** Replaces an import of another file that has the same handle. */
  readonly source_overwrite?: boolean;
}

/** How a question was read. */
export interface QueryResolution {
  readonly query: string;
  /** The fields that it names, in the order in which it names them. */
  readonly matched_fields: string[];
  /** 1 if every word was read as written, less after a guess that a warning names, 0 if refused. */
  readonly confidence: number;
}

/** The next step for one entry of `errors`. */
export interface AskSuggestion extends Fixup {
  readonly code: ErrorCode;
  readonly message: string;
  /** The place in the request. */
  readonly path?: string;
  /** What to write there, or for a refused question one that works. */
  readonly proposed?: string;
}

/** The answer to an `AskRequest`. */
export interface AskResponse {
  readonly format_version: "1.0";
  /** The check of the request. Its `request` is the resolved one. */
  readonly predict: Prediction;
  /** The result, if the request ran. */
  readonly process?: Response;
  /** Empty unless there are `errors`. */
  readonly suggestions: AskSuggestion[];
  /** Present if there was a `query`. */
  readonly query_resolution?: QueryResolution;
  /** Present if the table came from `source`. */
  readonly import?: ManagedImportReport;
  /** Why nothing ran. Only `on_invalid: "suggest"` leaves any here. */
  readonly errors: Diagnostic[];
}
