import { warnOfThinDescriptions } from "../column/description.ts";
import type { Field } from "../column/field.ts";
import type { Warn } from "../errors/diagnostic.ts";
import { PulseError } from "../errors/pulse-error.ts";
import { Defaults } from "../plan/defaults.ts";
import { planRequest } from "../plan/plan-request.ts";
import type { Plan } from "../plan/plan.ts";
import { describePlan, type Findings, type Prediction } from "../plan/predict.ts";
import { formatPath, type Path } from "../request/json-path.ts";
import { type CohortSpec, type Request, requestShape } from "../request/request.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { checkNested, requireRows, rightSidesOf, within } from "./nesting.ts";
import { openSource } from "./source.ts";

/** A fault of the request is part of the answer. One of a file is thrown. */
export async function predict(given: Request, context: CallContext): Promise<Prediction> {
  using files = new DisposableStack();
  const forecast = new Forecast(files);
  try {
    const plan = await forecast.plan(checkShape(requestShape, given), [], context);
    return describePlan(given, forecast.findings, plan);
  } catch (error) {
    if (!(error instanceof PulseError) || forecast.opening) throw error;
    return describePlan(given, forecast.findings, error);
  }
}

/** The columns of a cohort, and the cohort with its defaults filled in. */
interface Outline {
  /** Absent if only rows can tell. */
  readonly fields: readonly Field[] | undefined;
  readonly cohort: CohortSpec;
}

/** Plans a request and those inside it from the headers of their files. */
class Forecast {
  readonly findings: Findings = { defaults: [], buffers: [], unresolved: [] };
  /** Whether a failure now would be a file's. */
  opening = false;
  readonly #files: DisposableStack;

  constructor(files: DisposableStack) {
    this.#files = files;
  }

  /** There is no plan if the columns that the request reads are not known. */
  async plan(request: Request, path: Path, context: CallContext): Promise<Plan | undefined> {
    const { findings } = this, place = (key: string): string => formatPath([...path, key]);
    const left = await this.#outline(request.cohort, path, ["cohort"], context);
    if (path.length === 0) findings.schema = left.fields;
    const rights: Outline[] = [];
    for (const [index, cohort] of rightSidesOf(request).entries()) {
      rights.push(await this.#outline(cohort, path, ["joins", index, "right"], context));
    }
    const schemas = rights.map(({ fields }) => fields);
    if (left.fields === undefined || !schemas.every((fields) => fields !== undefined)) {
      const subject = path.length > 0 ? formatPath(path) : "the request";
      findings.unresolved.push(`${subject} reads those columns, and is checked only when it runs`);
      return undefined;
    }
    const joins = request.joins?.map((join, index) =>
      typeof join.right === "string" ? join : { ...join, right: rights[index].cohort }
    );
    const filled = { ...request, cohort: left.cohort, ...joins && { joins } };
    const defaults = new Defaults(context.useDefaults, path, findings.defaults);
    // The labels that a nested request computes are still to come, so none is missing yet.
    const early = [left.fields, ...schemas].flat().some(({ dictionary }) => dictionary?.growing);
    const warn: Warn = (warning) => {
      if (!early || warning.code !== "PULSE_FILTER_LABEL_UNKNOWN") return context.warn(warning);
      findings.unresolved.push(`${place(`${warning.details.path}`)} is checked only when it runs`);
    };
    const plan = await planRequest(filled, left.fields, defaults, warn, schemas);
    if (request.pivot) {
      findings.unresolved.push(
        `${place("pivot")} takes the names of its new columns from the rows, ` +
          "so they are checked only when it runs",
      );
    }
    return plan;
  }

  /** `path` leads to a request, and `key` from there to `cohort`. */
  async #outline(cohort: CohortSpec, path: Path, key: Path, outer: CallContext): Promise<Outline> {
    const { request } = cohort;
    if (request === undefined) return { cohort, fields: await this.#open(cohort, key, outer) };
    const inner = [...path, ...key, "request"];
    this.findings.buffers.push(`the result of ${formatPath(inner)}`);
    return await within([...key, "request"], outer, async (context) => {
      checkNested(request, context);
      const plan = await this.plan(request, inner, context);
      if (plan === undefined) return { cohort, fields: undefined };
      requireRows(plan);
      const { fields, open } = plan.result;
      return { cohort: { request: plan.request }, fields: open ? undefined : fields };
    });
  }

  async #open(cohort: CohortSpec, key: Path, outer: CallContext): Promise<readonly Field[]> {
    const open = async (context: CallContext): Promise<readonly Field[]> => {
      this.opening = true;
      const { table } = this.#files.use(await openSource(cohort, context));
      this.opening = false;
      warnOfThinDescriptions(table.fields, context.warn);
      return table.fields;
    };
    return await (key[0] === "cohort" ? open(outer) : within(key, outer, open));
  }
}
