import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";

/** One field of every stored type, named after it. Its bytes were laid out without Pulse. */
export const GOLDEN_COHORT = Deno.readFileSync(
  new URL("../cases/golden/cohort-v1.pulse", import.meta.url),
);

/** A `Pulse` whose only file, `t.pulse`, has these bytes. */
export function pulseOverBytes(bytes, options = {}) {
  const fs = new MemoryFileSystem();
  fs.write("t.pulse", bytes);
  return { fs, pulse: new Pulse({ fs, ...options }) };
}
