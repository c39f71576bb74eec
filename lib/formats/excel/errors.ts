import { type PulseError, pulseError } from "../../errors/pulse-error.ts";

export function damaged(path: string, cause: string): PulseError {
  return pulseError(
    "DATA_PARSE",
    `${JSON.stringify(path)} is not a whole, valid .xlsx workbook: ${cause}`,
    { path },
    "Get the file again, or open it in a spreadsheet program and save it as .xlsx.",
  );
}

export function tooLarge(path: string, cause: string): PulseError {
  const hint = "If the workbook is sound, save the sheet as CSV and import that.";
  return pulseError("SERVICE_RESOURCE", `${JSON.stringify(path)} is refused because ${cause}`, {
    path,
  }, hint);
}

/** `what` is another kind of spreadsheet. */
export function notXlsx(path: string, what: string): PulseError {
  const message = `${JSON.stringify(path)} is ${what}; save it as a plain .xlsx workbook`;
  const hint = "Open it in Excel or LibreOffice, and use Save As with the type .xlsx.";
  return pulseError("PULSE_FORMAT_UNSUPPORTED", message, { path }, hint);
}
