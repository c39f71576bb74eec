/** Refuses work while that can still be done, since V8 and the system end a process without a word. */

import { type PulseError, pulseError } from "../errors/pulse-error.ts";

/** Below these, a process is left alone, so that small calls load and ask nothing. */
const WATCHED_HEAP_BYTES = 64 << 20, WATCHED_BYTES = 256 << 20;
const SPARE_BYTES = 64 << 20;
/** The part of V8's limit that holds only new objects. */
const YOUNG_BYTES = 96 << 20;
/** The rest is for what is made before the next look. */
const USABLE_SHARE_OF_HEAP = 0.75;

export function heapIsNearlyFull(): boolean {
  const { heapUsed } = Deno.memoryUsage();
  if (heapUsed < WATCHED_HEAP_BYTES) return false;
  const { heap_size_limit: limit } = process.getBuiltinModule("node:v8").getHeapStatistics();
  return heapUsed > USABLE_SHARE_OF_HEAP * (limit - YOUNG_BYTES);
}

/** Throws unless the machine, or the container, has room for `bytes` more. */
export function checkRoom(bytes: number): void {
  const { rss } = Deno.memoryUsage();
  // Other systems page without limit, and tell little of what they could free.
  if (rss + bytes < WATCHED_BYTES || Deno.build.os !== "linux") return;
  const needed = [{ name: "sys", kind: "systemMemoryInfo" }, { name: "read" }] as const;
  if (needed.some((each) => Deno.permissions.querySync(each).state !== "granted")) return;
  const { available, swapFree } = Deno.systemMemoryInfo();
  const free = Math.min(available + swapFree, (process.constrainedMemory() || Infinity) - rss);
  if (bytes + SPARE_BYTES > free) throw outOfMemory(rss);
}

function outOfMemory(used: number): PulseError {
  const megabytes = Math.round(used / 1e6);
  return pulseError(
    "SERVICE_RESOURCE",
    `memory is about to run out, with ${megabytes} MB in use`,
    { used_bytes: used },
    "Filter the rows, select fewer columns, make fewer groups, or use fewer workers.",
  );
}
