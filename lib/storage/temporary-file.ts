import { dirname, join } from "node:path";
import { DiskFile } from "./disk-file.ts";
import type { PendingFile } from "./file-system.ts";
import { attempt } from "./io-error.ts";

/** A file under a random name, which is deleted on `close`. */
export class TemporaryFile extends DiskFile {
  protected readonly location: string;

  /** `path` is what messages call the file. */
  constructor(folder: string, mode: number, path?: string) {
    const location = join(folder, `.pulse-${crypto.randomUUID()}.tmp`);
    const options = { read: true, write: true, createNew: true, mode };
    const handle = attempt("create", path ?? location, () => Deno.openSync(location, options));
    super(handle, location, true, path);
    this.location = location;
  }

  override close(): void {
    super.close();
    try {
      Deno.removeSync(this.location);
    } catch {
      // It was renamed or removed before. Clean-up must not hide the error that led to it.
    }
  }
}

/** A temporary sibling of `target` that is synced and then renamed over it. */
export class AtomicFile extends TemporaryFile implements PendingFile {
  readonly #target: string;

  constructor(target: string, mode: number) {
    super(dirname(target), mode, target);
    this.#target = target;
  }

  commit(): void {
    this.sync();
    attempt("create", this.#target, () => Deno.renameSync(this.location, this.#target));
    this.close();
  }
}
