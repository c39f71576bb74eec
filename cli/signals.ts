/** By the shells' rule: 128 and the signal's number. */
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 } as const;
/** How long cancelled work gets to remove its temporary files. */
const CLEAN_UP_MILLISECONDS = 5000;

type StopSignal = keyof typeof EXIT_CODES;

/** Runs `work` and exits with its code. A signal cancels the work, and a second one exits at once. */
export async function exitAfter(work: (signal: AbortSignal) => Promise<number>): Promise<never> {
  const interrupt = new AbortController();
  let code: number | undefined;
  const stop = (name: StopSignal): void => {
    if (code !== undefined) Deno.exit(code);
    code = EXIT_CODES[name];
    interrupt.abort();
    setTimeout(() => Deno.exit(code), CLEAN_UP_MILLISECONDS);
  };
  const names: StopSignal[] = Deno.build.os === "windows" ? ["SIGINT"] : ["SIGINT", "SIGTERM"];
  for (const name of names) Deno.addSignalListener(name, () => stop(name));
  const own = await work(interrupt.signal);
  return Deno.exit(code ?? own);
}
