import { floatScratch } from "../../column/buffers.ts";
import { columnOf } from "../../column/column.ts";
import type { Kind } from "../../column/field-type.ts";
import type { Field } from "../../column/field.ts";
import { grouped, quote } from "../../errors/wording.ts";
import type { Scope } from "../scope.ts";
import { defineFeature, type FeatureOperator } from "./define.ts";

const MAX_WIDTH = 4096;
const ACCEPTS: readonly Kind[] = ["text", "boolean"];

/** The labels by id. */
function labelsOf({ name, dictionary }: Field, scope: Scope): string[] {
  if (dictionary === undefined) return ["false", "true"];
  if (dictionary.growing) {
    const message = `the labels of ${quote(name)} are not known before its rows are read`;
    const hint = "Write the rows to a .pulse file with `outputs`, and encode that file.";
    throw scope.error(message, "SERVICE_VALIDATION", { field: name }, hint);
  }
  if (dictionary.size > MAX_WIDTH) {
    const message = `${quote(name)} has ${grouped(dictionary.size)} labels, ` +
      `and FEAT_ONE_HOT makes at most ${grouped(MAX_WIDTH)} columns`;
    const hint = "Use FEAT_FREQUENCY_ENCODE or FEAT_TARGET_ENCODE, which make one column.";
    throw scope.error(message, "SERVICE_RESOURCE", { field: name, limit: MAX_WIDTH }, hint);
  }
  return [...dictionary.texts()];
}

/** Spaces become `_`. Where that would repeat another label, a number is added. */
function suffixesOf(labels: readonly string[]): string[] {
  const taken = new Set(labels);
  return labels.map((label) => {
    if (!label.includes(" ")) return label;
    const plain = label.replaceAll(" ", "_");
    let suffix = plain;
    for (let copy = 2; taken.has(suffix); copy++) suffix = `${plain}_${copy}`;
    taken.add(suffix);
    return suffix;
  });
}

export const oneHot: FeatureOperator = defineFeature({
  name: "FEAT_ONE_HOT",
  description: "A column for each label: 1 where the row has that label, else 0.",
  accepts: ACCEPTS,
  emits: "integers, named <field>_<label>",
  streamable: true,
  bind(spec, scope) {
    const source = scope.at("field").field(spec.field, ACCEPTS);
    const fields = suffixesOf(labelsOf(source, scope.at("field"))).map((suffix): Field => ({
      name: `${spec.label ?? source.name}_${suffix}`,
      type: "nullable_u8",
    }));
    return {
      fields,
      kernel() {
        const scratches = fields.map(floatScratch);
        return (batch, id) => {
          const { values } = batch.column(source.name), flags = scratches[id].take(batch.length);
          for (let row = 0; row < flags.length; row++) {
            flags[row] = values[row] === values[row] ? +(values[row] === id) : NaN;
          }
          return columnOf(fields[id], flags);
        };
      },
    };
  },
});
