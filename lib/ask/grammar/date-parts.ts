import type { Field } from "../../column/field.ts";
import type { Condition } from "../intent.ts";
import { unresolved } from "../reader.ts";
import { timeField } from "./groups.ts";
import { either, map, only, type Parser, sequence } from "./parser.ts";
import { BE, numberTests } from "./predicates.ts";
import { timeValues } from "./times.ts";

/** `hour >= 18`, `month is March`, `year of shipped is 2024`. */
export const datePart: Parser<Condition> = either(
  ...["year", "month", "hour"].map((part) => {
    const subject = either<Field | undefined>(
      map(sequence(`the? ${part}`), () => undefined),
      only(`the? ${part} of`, timeField),
      only(part, "(", timeField, ")"),
      only(timeField, part),
    );
    return subjectThen(subject, part);
  }),
  map(
    only(
      "the? month|the? quarter|weekday|the? day of the? week|the? day|the? date",
      `${BE}|=|==`,
      timeValues,
    ),
    (condition, reader) => condition(undefined, reader),
  ),
);

/** The tests are parsed before their field is known, so they are built again once it is. */
function subjectThen(subject: Parser<Field | undefined>, part: string): Parser<Condition> {
  const shape = numberTests({ field: { name: "", type: "date" }, part });
  return (scan, at) =>
    scan.run(subject, at).flatMap((named) =>
      scan.run(shape, named.end).map(({ end, cost }, index) => ({
        end,
        cost: cost + named.cost,
        read(reader) {
          const field = named.read(reader) ?? reader.timeField();
          if (part === "hour" && field.type.endsWith("date")) unresolved("dates have no hours");
          return scan.run(numberTests({ field, part }), named.end)[index].read(reader);
        },
      }))
    );
}
