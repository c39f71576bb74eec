import { messageOf, PulseError, pulseError } from "../errors/pulse-error.ts";

export function missingFile(path: string): PulseError {
  const hint = /(^|[\\/])-$/.test(path)
    ? "A table on standard input must become a file first: `pulse import csv -i - -o table.pulse`."
    : undefined;
  return pulseError("DATA_FILE", `there is no file ${JSON.stringify(path)}`, { path }, hint);
}

export function alreadyThere(path: string): PulseError {
  return pulseError("PULSE_OUTPUT_EXISTS", `${JSON.stringify(path)} exists already`, { path });
}

export function endedEarly(path: string, position: number): PulseError {
  return pulseError(
    "ENCODING_IO",
    `${JSON.stringify(path)} ends before byte ${position}; it was cut while it was being read`,
    { path, position },
  );
}

/** Runs a system call, and words its failure as "cannot `verb` `path`: the system's reason". */
export function attempt<T>(
  verb: "open" | "create" | "read" | "write" | "delete",
  path: string,
  call: () => T,
): T {
  try {
    return call();
  } catch (error) {
    if (error instanceof PulseError) throw error;
    const notFound = error instanceof Deno.errors.NotFound;
    if (notFound && verb === "open") throw missingFile(path);
    const reason = notFound && verb === "create"
      ? "its folder does not exist"
      : messageOf(error).replace(/ \(os error \d+\).*/s, "");
    throw pulseError(
      verb === "read" || verb === "write" ? "ENCODING_IO" : "DATA_FILE",
      `cannot ${verb} ${JSON.stringify(path)}: ${reason}`,
      { path },
    );
  }
}
