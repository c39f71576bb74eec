import type { Kind, StoredTypeName } from "../column/field-type.ts";
import type { ErrorCode } from "../errors/codes.ts";
import type { Fixup } from "../errors/codes/code-entry.ts";
import type { Request } from "../request/request.ts";

/** How much the manifest says. */
export interface ManifestOptions {
  /** Keeps every name, and the keys that operators need, without prose, types or schemas. */
  readonly slim?: boolean;
}

/** All that Pulse can do. It depends on the version of Pulse alone, and every list is sorted. */
export interface Manifest {
  readonly commands: readonly ManifestCommand[];
  /** Aggregations, attributes, features, filterers, groupers and windows. */
  readonly operators: readonly ManifestOperator[];
  readonly tests: readonly ManifestOperator[];
  readonly post_tests: readonly ManifestOperator[];
  readonly regressions: readonly ManifestOperator[];
  /** What synthetic data can be drawn from. */
  readonly distributions: readonly ManifestOperator[];
  /** The functions of expressions. */
  readonly functions: readonly (ManifestEntry & { readonly signature?: string })[];
  readonly field_types: readonly ManifestFieldType[];
  readonly formats: readonly (ManifestEntry & { readonly extensions?: readonly string[] })[];
  readonly errors: readonly { readonly code: ErrorCode; readonly description?: string }[];
  readonly mcp_tools: readonly ManifestEntry[];
  readonly skills: readonly (ManifestEntry & Partial<SkillInfo>)[];
  readonly examples_count: number;
  readonly example_categories: readonly string[];
  readonly example_tags?: readonly string[];
  /** The JSON Schema of a request. */
  readonly request_schema?: Readonly<Record<string, unknown>>;
}

/** Something that the manifest lists. */
export interface ManifestEntry {
  readonly name: string;
  readonly description?: string;
}

/** A command of the CLI. Its name is what follows `pulse`, such as `api process`. */
export interface ManifestCommand extends ManifestEntry {
  readonly usage?: string;
}

/** An operator, a test, a regression or a distribution. */
export interface ManifestOperator extends ManifestEntry {
  /** In `operators`: `aggregation`, `attribute`, `feature`, `filterer`, `grouper` or `window`. */
  readonly category?: string;
  readonly aliases?: readonly string[];
  /** The keys beside `type` that its entry in a request must have. */
  readonly requires?: readonly string[];
  /** The keys of its `params`; for a regression, those of its entry. */
  readonly params?: readonly ManifestParam[];
  /** The kinds of field that it reads. `field_types` gives the kind of each type. */
  readonly accepts_types?: readonly string[];
  /** Its result, in a few words. */
  readonly emits_type?: string;
  /** False if it may hold a value for every row. */
  readonly streamable?: boolean;
}

/** A setting of an operator. */
export interface ManifestParam extends ManifestEntry {
  /** The JSON types of its value, joined by `or`. */
  readonly type?: string;
  readonly required?: boolean;
  readonly default?: unknown;
  readonly enum_values?: readonly unknown[];
  /** The JSON Schema of its value. */
  readonly schema?: Readonly<Record<string, unknown>>;
}

/** A type that a `.pulse` file can store. */
export interface ManifestFieldType {
  readonly name: StoredTypeName;
  readonly kind?: Exclude<Kind, "json">;
  readonly nullable?: boolean;
  /** Its width in a record. */
  readonly bits?: number;
  /** Its byte in a file's header. */
  readonly byte?: number;
  /** The operators that read it. */
  readonly operators?: readonly string[];
}

/** A guide for agents. */
export interface SkillInfo {
  readonly name: string;
  readonly description: string;
  /** `guide` or `reference`. */
  readonly type: string;
  /** The operations that it helps with, such as `process`. */
  readonly applies_to: readonly string[];
}

/** A guide with its text. */
export interface Skill extends SkillInfo {
  /** Markdown. */
  readonly body: string;
}

/** Which examples to find. An example must meet all that is given. */
export interface ExampleSearch {
  /** Words that all occur in its name, description, operators or tags, in any case. */
  readonly query?: string;
  readonly tags?: readonly string[];
  readonly category?: string;
}

/** A runnable request. */
export interface ExampleInfo {
  readonly name: string;
  readonly category: string;
  readonly tags: readonly string[];
  readonly operators: readonly string[];
  readonly description: string;
}

/** An example with its request. */
export interface Example extends ExampleInfo {
  readonly body: Request;
  /**
   * Writes the files that `body` reads to `examples/data/` in a folder on the disk, and replaces
   * none. It is no part of the example's JSON.
   */
  writeData(folder: string): Promise<void>;
}

/** Which codes to find. A code must meet all that is given, in any case. */
export interface ErrorSearch {
  readonly code?: string;
  /** The start of the code, such as `PULSE` or `PULSE_IMPORT`. */
  readonly domain?: string;
  /** Words that all occur in its name, message or fixup. */
  readonly query?: string;
}

/** What a code means, and what to do about it. */
export interface ErrorInfo {
  readonly code: ErrorCode;
  /** The first word of the code. */
  readonly domain: string;
  readonly message: string;
  readonly fixups: readonly Fixup[];
}
