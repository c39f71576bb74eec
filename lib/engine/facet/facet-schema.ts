import { type Field, kindOf } from "../../column/field.ts";
import type { Warn } from "../../errors/diagnostic.ts";
import { quote } from "../../errors/wording.ts";
import { bindFilter } from "../../operators/filter/mod.ts";
import { Namespace } from "../../plan/namespace.ts";
import {
  type FacetField,
  type FacetRequest,
  type FacetResult,
  facetShape,
} from "../../request/facet.ts";
import type { FilterSpec } from "../../request/filter-spec.ts";
import { diagnosticAt } from "../../request/json-path.ts";
import { checkShape } from "../../request/shape.ts";
import type { CallContext } from "../../threads/call-context.ts";
import { respond } from "../process.ts";
import { withSource } from "../source.ts";
import { summariseDiscrete } from "./discrete.ts";
import { summariseNumeric } from "./numeric.ts";
import type { Subject } from "./subject.ts";

/** Each summary is the answer to ordinary requests, so it agrees with `process`. */
export function facetSchema(given: FacetRequest, context: CallContext): Promise<FacetResult> {
  const request = checkShape(facetShape, given), { cohort, filterers = [] } = request;
  return withSource(cohort, context, async (source) => {
    const columns = new Namespace(source.table.fields, context.warn);
    const filters = await columns.bindEach("filterers", filterers, bindFilter);
    const fields = await columns.bindEach("fields", request.fields, (name, at) => at.field(name));
    const additive = await columns.bindEach(
      "additive_fields",
      request.additive_fields,
      (name, at) => {
        const entangled = filters.findIndex(({ reads }, index) =>
          reads.includes(name) && filterers[index].expression !== undefined
        );
        if (entangled < 0) return at.field(name);
        const message = `${quote(name)} is used in the expression of filterers[${entangled}], ` +
          "which cannot be left out for it alone";
        throw at.error(
          message,
          undefined,
          { field: name },
          "Filter it with another FILTER_* operator.",
        );
      },
    );
    const summarise = async (list: Field[], kept: (field: Field) => readonly FilterSpec[]) => {
      const entries: [string, FacetField][] = [];
      for (const field of list) {
        const base = { cohort, filterers: kept(field) };
        const warn = warnAbout(field, context.warn);
        const subject = { field, base, request, source, context: { ...context, warn } };
        entries.push([field.name, await summariseField(subject)]);
      }
      return Object.fromEntries(entries);
    };
    const { metadata } = await respond({ cohort, filterers, limit: 0 }, source, context);
    const others = ({ name }: Field): FilterSpec[] =>
      filterers.filter((_, index) => !filters[index].reads.includes(name));
    return {
      fields: await summarise(fields, () => filterers),
      ...additive.length > 0 && { additive: await summarise(additive, others) },
      total_records: metadata.total_rows,
      filtered_records: metadata.filtered_rows,
    };
  });
}

/** Passes on the warnings of the requests behind a summary, in the words of the facet request. */
function warnAbout({ name }: Field, warn: Warn): Warn {
  let saidInexact = false;
  return (warning) => {
    // Those of the filters have been given before, with the right places.
    if (warning.code.startsWith("PULSE_FILTER_")) return;
    if (warning.code !== "PULSE_AGG_NOT_MEANINGFUL_FOR_DECIMAL") return warn(warning);
    if (saidInexact) return;
    saidInexact = true;
    const message = `those of field ${quote(name)} are computed in floating point`;
    warn(diagnosticAt(["numeric_percentiles"], warning.code, message, { field: name }));
  };
}

async function summariseField(subject: Subject): Promise<FacetField> {
  const { type, description } = subject.field;
  const discrete = ["text", "boolean"].includes(kindOf(subject.field));
  return {
    kind: discrete ? "discrete" : "numeric",
    type_name: type,
    ...description && { description },
    ...await (discrete ? summariseDiscrete(subject) : summariseNumeric(subject)),
  };
}
