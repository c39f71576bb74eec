import { DiskFile } from "./disk-file.ts";
import type { PendingFile } from "./file-system.ts";
import { alreadyThere, attempt } from "./io-error.ts";
import { claim, sweepLeftovers, temporaryName } from "./leftovers.ts";
import { dirname, join } from "./paths.ts";

const FLUSH_BYTES = 16 << 20;

/** A file under a random name, which is deleted on `close`. */
export class TemporaryFile extends DiskFile {
  protected readonly location: string;

  /** `path` is what messages call the file. */
  constructor(folder: string, mode: number, path?: string) {
    sweepLeftovers(folder);
    const location = join(folder, temporaryName());
    const options = { read: true, write: true, createNew: true, mode };
    const handle = attempt("create", path ?? location, () => Deno.openSync(location, options));
    claim(handle);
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
  #unflushed = 0;
  #flushing = false;

  constructor(target: string, mode: number) {
    super(dirname(target), mode, target);
  }

  override writeAt(bytes: Uint8Array, position: number): void {
    super.writeAt(bytes, position);
    if ((this.#unflushed += bytes.length) >= FLUSH_BYTES && !this.#flushing) this.#flushBehind();
  }

  /** Lets the disk work while more is being made, so that `commit` has little left to wait for. */
  async #flushBehind(): Promise<void> {
    this.#flushing = true;
    this.#unflushed = 0;
    try {
      // A handle of its own, so that a failure is still reported to the one that commits.
      using handle = Deno.openSync(this.location, { write: true });
      await handle.syncData();
      this.#flushing = false;
    } catch {
      // `commit` meets the error itself if it is a real one.
    }
  }

  commit(): void {
    this.sync();
    attempt("create", this.path, () => this.publish());
    this.close();
  }

  protected publish(): void {
    Deno.renameSync(this.location, this.path);
  }
}

/** An atomic file that replaces nothing, even if its path is taken while it is written. */
export class NewFile extends AtomicFile {
  protected override publish(): void {
    try {
      Deno.linkSync(this.location, this.path);
    } catch {
      if (isTaken(this.path)) throw alreadyThere(this.path);
      // Some file systems have no hard links.
      super.publish();
    }
  }
}

/** Whether anything has this name, be it a link that leads nowhere. */
export function isTaken(location: string): boolean {
  try {
    Deno.lstatSync(location);
    return true;
  } catch {
    return false;
  }
}
