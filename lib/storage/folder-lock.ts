import { pulseError } from "../errors/pulse-error.ts";
import { attempt } from "./io-error.ts";
import { join } from "./paths.ts";

export const LOCK_NAME = ".lock";

const MOST_MILLISECONDS = 10_000;
const MILLISECONDS_BETWEEN_TRIES = 2;

/** Runs brief work under a lock of the system's, which ends with its process, however that ends. */
export function withFolderLock<T>(folder: string, work: () => T): T {
  const path = join(folder, LOCK_NAME);
  using lock = attempt("create", path, () => {
    Deno.mkdirSync(folder, { recursive: true });
    // Unlike `create`, `createNew` makes nothing at the far end of a link.
    try {
      return Deno.openSync(path, { write: true, createNew: true });
    } catch (error) {
      if (!(error instanceof Deno.errors.AlreadyExists)) throw error;
      if (!Deno.lstatSync(path).isFile) throw new Error("it is not a plain file");
      return Deno.openSync(path, { write: true });
    }
  });
  const deadline = performance.now() + MOST_MILLISECONDS;
  while (!attempt("write", path, () => lock.tryLockSync(true))) {
    if (performance.now() > deadline) {
      const message = `another process keeps ${JSON.stringify(folder)} locked`;
      throw pulseError("SERVICE_RESOURCE", message, { path }, "Resume or end it, and try again.");
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, MILLISECONDS_BETWEEN_TRIES);
  }
  return work();
}
