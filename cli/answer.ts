import type { Request } from "@pulse/lib";
import { loadResultRows } from "@pulse/lib/internal";
import type { Flags, Invocation, Outcome } from "./command.ts";

type Setting = Pick<Invocation<Flags>, "settings" | "call" | "display">;

/** Whether a result is printed as it is made, by `printAnswer`, and not as one JSON value. */
export function printsAsItGoes({ display: { format } }: Setting): boolean {
  return format !== undefined && format !== "json";
}

/** Runs a request and prints its result. Only rows that are printed as text become objects. */
export async function printAnswer(request: Request, setting: Setting): Promise<Outcome> {
  const [{ readResult }, { ResultPrinter }] = await Promise.all([
    loadResultRows(),
    import("./output/result-printer.ts"),
  ]);
  const printer = new ResultPrinter(setting.display);
  const { warnings, ...summary } = await readResult(
    request,
    { ...setting.settings, ...setting.call },
    (rows) => printer.rows(rows, request.select ? 0 : request.groups?.length ?? 0),
  );
  await printer.summary(summary);
  return { data: null, warnings: [...warnings, ...printer.warnings] };
}
