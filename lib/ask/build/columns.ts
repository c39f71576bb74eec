import type { Field } from "../../column/field.ts";
import { quote } from "../../errors/wording.ts";
import type { AggregationSpec, GroupSpec } from "../../request/aggregation-spec.ts";
import type { AttributeSpec } from "../../request/attribute-spec.ts";
import type { Group, Measure } from "../intent.ts";
import { ambiguous, numeric, type Reader } from "../reader.ts";
import { addsUp, quantityOf } from "../words/quantities.ts";

function keyOf({ type, field, params }: Measure): string {
  return JSON.stringify([type, field?.name, params]);
}

function groupKeyOf({ field, spec }: Group): string {
  return JSON.stringify([field.name, spec]);
}

/** The columns of a grouped result. Each is made once, and has a name of its own. */
export class Columns {
  readonly attributes: AttributeSpec[] = [];
  readonly groups: GroupSpec[] = [];
  readonly aggregations: AggregationSpec[] = [];
  /** In the order in which they were made. */
  readonly names: string[] = [];
  readonly #reader: Reader;
  readonly #keys: readonly Group[];
  readonly #made = new Map<string, string>();

  constructor(keys: readonly Group[], reader: Reader) {
    this.#reader = reader;
    this.#keys = keys;
    for (const key of keys) this.#addGroup(key);
  }

  /** `wanted`, or the nearest name that no column has. */
  freeName(wanted: string, alsoOfFields = false): string {
    const taken = (name: string): boolean =>
      this.names.includes(name) ||
      (alsoOfFields && this.#reader.vocabulary.fields.some((field) => field.name === name));
    let name = wanted;
    for (let copy = 2; taken(name); copy++) name = `${wanted}_${copy}`;
    return name;
  }

  claim(wanted: string, alsoOfFields = false): string {
    this.names.push(this.freeName(wanted, alsoOfFields));
    return this.names.at(-1)!;
  }

  groupName(group: Group): string | undefined {
    return this.#made.get(groupKeyOf(group));
  }

  /** The columns that come from `field`: its groups if it has any, or else its measures. */
  namesFrom(field: Field): string[] {
    const groups = this.#keys.filter((key) => key.field === field);
    if (groups.length > 0) return groups.map((key) => this.groupName(key)!);
    return this.names.slice(this.groups.length)
      .filter((_, index) => this.aggregations[index]?.field === field.name);
  }

  /** Adds the measure if it is new, and returns its name. */
  measure(given: Measure, strict = false): string {
    const measure = given.type ? given : this.#withVerb(given.field!, strict);
    const key = keyOf(measure), { type, field, params } = measure;
    if (this.#made.has(key)) return this.#made.get(key)!;
    const usual = `${type}_${field?.name}`, percentile = params?.percentile;
    const name = this.claim(
      measure.label ?? (percentile === undefined ? usual : `p${percentile}_${field!.name}`),
    );
    this.aggregations.push({
      type,
      ...field && { field: field.name },
      ...name !== usual && { label: name },
      ...params && { params },
    });
    this.#made.set(key, name);
    return name;
  }

  /** A field without a verb is summed, unless that is likely not to be what was meant. */
  #withVerb(field: Field, strict: boolean): Measure {
    const name = quote(numeric(field, "a measure without a verb").name);
    const single = ({ field, spec }: Group): boolean =>
      (spec.type === "GROUP_CATEGORY" && spec.label === undefined ||
        spec.params?.component === "day" && field.type.endsWith("date")) &&
      this.#reader.vocabulary.isUnique(field);
    if (addsUp(field)) return { type: "AGG_SUM", field };
    // With one row in each group, there is nothing to combine.
    if (this.#keys.some(single)) return { type: "AGG_MAX", field, label: field.name };
    if (strict || quantityOf(field) === "level") {
      ambiguous(
        `the question does not say how the values of ${name} are to be combined`,
        'Put "total", "average", "median", "min" or "max" before it.',
      );
    }
    this.#reader.assume(`the values of ${name} were summed; for their mean write "average"`);
    return { type: "AGG_SUM", field };
  }

  #addGroup(group: Group): void {
    if (this.groupName(group) !== undefined) return;
    const { field, formula, spec: { label, ...spec } } = group;
    const shared = this.#keys.some((other) =>
      other.field === field && groupKeyOf(other) !== groupKeyOf(group)
    );
    const part = shared ? spec.params?.component as string | undefined : undefined;
    const name = this.claim(label ?? part ?? field.name, formula !== undefined);
    if (formula) this.attributes.push({ type: "ATTR_FORMULA", label: name, expression: formula });
    const source = formula ? name : field.name;
    this.groups.push({ ...spec, field: source, ...name !== source && { label: name } });
    this.#made.set(groupKeyOf(group), name);
  }
}
