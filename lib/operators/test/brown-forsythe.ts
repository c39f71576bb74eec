import { floatField } from "../../column/field.ts";
import { Moments } from "../../compute/moments.ts";
import { quantileOf } from "../../compute/quantile.ts";
import { oneWayAnova } from "../../stats/hypothesis/anova.ts";
import { anovaOutcome, etaSquared } from "./anova.ts";
import { centred } from "./centred.ts";
import { defineTest, type TestOperator } from "./define.ts";
import { requireSeveral } from "./groups.ts";
import { heldGroups, numbersByGroup } from "./held.ts";
import { andThen } from "./procedure.ts";
import { isConstant, samplesOf } from "./samples.ts";
import { named } from "./trial.ts";

export const BROWN_FORSYTHE: TestOperator = defineTest({
  name: "TEST_BROWN_FORSYTHE",
  description: "Compares the spreads of groups, by an ANOVA of the distances from their medians.",
  emits: "F",
  streamable: false,
  requires: ["field", "split_by"],
  bind(inputs) {
    const field = inputs.field("field");
    return andThen(heldGroups(field, inputs.field("split_by")), async (data, trial) => {
      const { groups, groupOf } = data, { numbers, originOf } = centred(data.column, groupOf);
      requireSeveral(groups, field, trial);
      // Two values are equally far from their median.
      if (groups.sizes.every((size) => size < 3)) {
        const message = `${named(field)} has fewer than 3 values in each group of ` +
          named(groups.field);
        throw trial.error("PULSE_TEST_INSUFFICIENT_N", field, message);
      }
      const medians = numbersByGroup(numbers, data).map((values) => quantileOf(values, 0.5));
      for (const median of medians) trial.requireFinite(field, median);
      await trial.checkpoint();
      const distances = numbers.map((value, row) => Math.abs(value - medians[groupOf[row]]));
      const moments = new Moments();
      moments.update(distances, groupOf, medians.length);
      const samples = samplesOf(moments, [...medians.keys()], field, trial);
      // The rounding in a distance is that of the values that it was taken from.
      const asRead = field.scale ? floatField(field.name) : field;
      const flat = samples.every((sample, group) =>
        isConstant({ ...sample, mean: sample.mean + Math.abs(medians[group]) }, asRead)
      );
      if (flat) throw trial.constant(field, "in its distance from the median of each group");
      const anova = oneWayAnova(samples), { details, ...outcome } = anovaOutcome(anova);
      return {
        variant: "median",
        used: groups.total,
        ...outcome,
        details: {
          groups: groups.labels,
          n: groups.sizes,
          group_medians: medians.map((median, group) => originOf(group) + median),
          abs_dev_means: samples.map(({ mean }) => mean),
          ...details,
          effect_size: { eta_squared: etaSquared(anova) },
        },
      };
    });
  },
});
