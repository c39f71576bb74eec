import { createHash } from "node:crypto";
import { pulseError } from "../../errors/pulse-error.ts";
import { quote } from "../../errors/wording.ts";
import { basename } from "../../storage/paths.ts";
import { LONGEST_HANDLE, type Pool } from "./pool.ts";
import type { Sidecar } from "./sidecar.ts";

const DIGEST_LENGTH = 8;

/** A source, how it is read, and the handle that was asked for. */
export interface Claim {
  readonly location: string;
  readonly options: Sidecar["options"];
  readonly handle?: string;
  readonly overwrite?: boolean;
}

export function handleFromName(path: string): string {
  const stem = basename(path).replace(/\.gz$/i, "").replace(/(?<=.)\.[^.]*$/, "");
  const plain = stem.replace(/[^\p{L}\p{M}\p{N}_-]+/gu, "_").replace(/^[\p{M}_-]+/u, "");
  const short = plain.slice(0, LONGEST_HANDLE - DIGEST_LENGTH - 1).toWellFormed();
  return short.replace(/[_\ufffd]+$/, "") || "table";
}

/** The sidecar of a handle, if it holds this very source, read in this very way. */
export function heldBy(pool: Pool, handle: string, claim: Claim): Sidecar | undefined {
  const sidecar = pool.read(handle);
  const same = sidecar && pool.sourceOf(sidecar) === claim.location &&
    JSON.stringify(sidecar.options) === JSON.stringify(claim.options);
  return same ? sidecar : undefined;
}

/** Unless a handle is asked for, a second source of the same name gets a digest after that name. */
export function chooseHandle(pool: Pool, claim: Claim): string {
  const { location, options, overwrite } = claim, name = handleFromName(location);
  const digest = createHash("sha256").update(JSON.stringify([location, options])).digest("hex");
  const choices = claim.handle
    ? [claim.handle]
    : [name, `${name}-${digest.slice(0, DIGEST_LENGTH)}`];
  const isFree = (handle: string): boolean =>
    pool.owns(handle)
      ? overwrite === true && pool.fs.locate(pool.pathOf(handle)) !== location
      : !pool.fs.exists(pool.pathOf(handle));
  const chosen = choices.find((handle) => heldBy(pool, handle, claim)) ?? choices.find(isFree);
  if (chosen !== undefined) return chosen;
  const handle = choices.at(-1)!, holder = pool.read(handle), owned = pool.owns(handle);
  const what = holder === undefined
    ? `${JSON.stringify(pool.pathOf(handle))}, which ${
      owned ? "has an unreadable sidecar" : "is no managed import"
    }`
    : JSON.stringify(holder.source_path) +
      (pool.sourceOf(holder) === location ? ", read with other options" : "");
  throw pulseError(
    "PULSE_IMPORT_HANDLE_EXISTS",
    `the handle ${quote(handle)} is taken by ${what}`,
    { handle },
    owned ? undefined : "Choose another handle.",
  );
}
