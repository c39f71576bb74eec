/** What managed imports take and give. */

import type { FormatName, ReadOptions, SchemaField } from "../jobs.ts";

/** A file to keep in the pool of managed imports. */
export interface ManagedImportJob extends ReadOptions {
  /** A file in any format that Pulse imports, or a `.pulse` file. */
  readonly source: string;
  /** The default is the one that the extension of `source` names. */
  readonly format?: FormatName | "pulse";
  /** Letters, digits, `_`, `-` and `.`. The default comes from the name of `source`. */
  readonly handle?: string;
  /** How long it is kept after its last use: `30m`, `24h`, `7d`, or `pin` for ever. */
  readonly ttl?: string;
  /** Imports again in any case, and takes `handle` even if it holds another source. */
  readonly overwrite?: boolean;
  /** Columns left out are inferred. */
  readonly schema?: readonly SchemaField[];
}

/** Where an imported file can be read. */
export interface ManagedImportReport {
  readonly handle: string;
  /** The `.pulse` file, for `cohort.filename`. */
  readonly path: string;
  /** The format of the source. */
  readonly format: FormatName | "pulse";
  /** False for a `.pulse` file in the data directory, which is used where it lies. */
  readonly managed: boolean;
  /** True if the source had not changed since it was last imported. */
  readonly reused: boolean;
  readonly rows_imported: number;
  /** Null unless `managed`. */
  readonly imported_at: string | null;
  /** Null if it never expires. */
  readonly expires_at: string | null;
  /** Null if it never expires. */
  readonly ttl_seconds: number | null;
  readonly schema: SchemaField[];
}

/** What is known of a managed import. */
export interface ImportSidecar {
  readonly handle: string;
  readonly format: "pulse";
  readonly source_path: string;
  readonly source_format: FormatName | "pulse";
  readonly imported_at: string;
  /** Null if it is pinned. */
  readonly expires_at: string | null;
  /** Null if it is pinned. */
  readonly ttl_seconds: number | null;
  readonly rows_imported: number;
}

/** One entry of the pool. */
export interface ManagedImport {
  readonly handle: string;
  /** The `.pulse` file, for `cohort.filename`. */
  readonly path: string;
  readonly sidecar: ImportSidecar;
  /** The time left, such as `6d23h`; `never` if it is pinned. */
  readonly expires_in: string;
  readonly pinned: boolean;
  /** True if the next import will remove it, unless it is used before that. */
  readonly expired: boolean;
}

/** The pool, in the order of its handles. */
export interface ManagedImports {
  readonly imports: ManagedImport[];
}

/** A managed import that was removed. Its source is untouched. */
export interface DroppedImport {
  readonly handle: string;
  readonly dropped: true;
  readonly message: string;
}
