export type { ErrorCode } from "./errors/codes.ts";
export type { Fixup } from "./errors/codes/code-entry.ts";
export type { Diagnostic } from "./errors/diagnostic.ts";
export { PulseError } from "./errors/pulse-error.ts";
export type { PulseOptions, WithWarnings } from "./host.ts";
export { Pulse } from "./pulse.ts";
export type {
  FileSystem,
  FolderEntry,
  PendingFile,
  ReadableFile,
  SharedFile,
  WritableFile,
} from "./storage/file-system.ts";
export { MemoryFileSystem } from "./storage/memory-file-system.ts";
export type { Progress } from "./threads/job.ts";
export type { CallOptions } from "./threads/runner.ts";
export type * from "./ingest/jobs.ts";
export type { FieldInfo } from "./column/field.ts";
export type { StoredTypeName, TypeName } from "./column/field-type.ts";
export type { Value } from "./column/json-value.ts";
export type { Row } from "./column/rows.ts";
export type { ComposedResponse, ComposeOptions } from "./engine/compose.ts";
export type { DictionaryInfo, InspectedField, Inspection } from "./engine/inspect.ts";
export type { AppliedDefault } from "./plan/defaults.ts";
export type { Prediction, Suggestion } from "./plan/predict.ts";
export type { AggregationSpec, GroupSpec } from "./request/aggregation-spec.ts";
export type { AttributeSpec } from "./request/attribute-spec.ts";
export type { OrderKey, Params } from "./request/common-specs.ts";
export type { FacetField, FacetRequest, FacetResult } from "./request/facet.ts";
export type { FeatureSpec } from "./request/feature-spec.ts";
export type { FilterSpec, FilterValue } from "./request/filter-spec.ts";
export type { RegressionResult, RegressionSpec } from "./request/regression-spec.ts";
export type { CohortSpec, ComposedRequest, OutputSpec, Request } from "./request/request.ts";
export type * from "./request/response.ts";
export type { Multiplicity, TestResult, TestSpec } from "./request/test-spec.ts";
export type { WindowSpec } from "./request/window-spec.ts";
export type { ResultStream } from "./result-stream.ts";
export type { Description } from "./engine/describe.ts";
export type * from "./ask/types.ts";
export type * from "./catalog/types.ts";
export type * from "./ingest/managed/types.ts";
export type * from "./request/reshape-spec.ts";
export type * from "./synth/types.ts";
