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
