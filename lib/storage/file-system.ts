/** How a worker thread reaches a file that the calling thread has open. */
export type SharedFile =
  | { readonly path: string; readonly identity: string; readonly writable: boolean }
  | { readonly path: string; readonly buffer: SharedArrayBuffer; readonly size: number };

/** An open file. Reads are synchronous, because a scan makes thousands a second. */
export interface ReadableFile {
  /** The name to use in messages. */
  readonly path: string;
  readonly size: number;
  /** Fills all of `target` from `position`, or throws. */
  readAt(target: Uint8Array, position: number): void;
  /** Without this, the file is used by the calling thread alone. */
  share?(): SharedFile | undefined;
  /** May be called more than once. */
  close(): void;
}

export interface WritableFile extends ReadableFile {
  /** Writes all of `bytes` at `position`, or throws. */
  writeAt(bytes: Uint8Array, position: number): void;
}

/** A file that replaces its path on `commit`. Closing it before that leaves no trace. */
export interface PendingFile extends WritableFile {
  commit(): void;
  /** Does the slow part of `commit` ahead of it. */
  sync?(): void;
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}

/** Where Pulse reads and writes. Failures are thrown as `PulseError`. */
export interface FileSystem {
  open(path: string): ReadableFile;
  create(path: string): PendingFile;
  /** A file that is deleted on `close`; beside the path `near`, if that is given. */
  scratch(near?: string): WritableFile;
  /** Whether `path` is a file. */
  exists(path: string): boolean;
  /** The entries of a folder; none if there is no such folder. */
  list(folder: string): FolderEntry[];

  // Managed imports need the rest. All else works without it.

  /** The absolute form of a path. Links are not followed. */
  locate?(path: string): string;
  /** `tag` changes whenever the file does, and `changed` is in milliseconds since 1970. */
  revision?(path: string): { readonly tag: string; readonly changed: number } | undefined;
  /** Deletes a file, if it is there. */
  remove?(path: string): void;
  /** Makes `folder` if need be, and runs `work` while no other process does so for that folder. */
  exclusively?<T>(folder: string, work: () => T): T;
}
