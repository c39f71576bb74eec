import { MemoryFileSystem, Pulse } from "../../../lib/mod.ts";
import { assertClose } from "../../support/requests.ts";
import { storeTable, tableOf } from "../../support/tables.ts";

export const TEXT = "nullable_categorical_u8";

/** `columns` maps a name to `[type, cells, more of the field]`. */
function fieldsOf(columns) {
  return Object.entries(columns).map(([name, [type, cells, more]]) => (
    { name, type, cells, ...more }
  ));
}

export const table = (columns) => tableOf(fieldsOf(columns));
export const upTo = (length) => Array.from({ length }, (_, i) => i);
export const on = (left_field, right_field = left_field) => [{ left_field, right_field }];
export const by = (...fields) => fields.map((field) => ({ type: "GROUP_CATEGORY", field }));
export const lists = ({ data }) => data.map(Object.values);

/** Stores each table under its name. `run` reads `l`, and checks that threads change nothing. */
export async function over(tables) {
  const fs = new MemoryFileSystem();
  for (const [name, columns] of Object.entries(tables)) {
    await storeTable(fs, `${name}.pulse`, fieldsOf(columns));
  }
  const pulse = new Pulse({ fs }), cohort = { filename: "l.pulse" };
  async function run(request) {
    const whole = await pulse.process({ cohort, ...request });
    const cut = new Pulse({ fs, workers: 3, batchRows: 2 });
    assertClose(await cut.process({ cohort, ...request }), whole);
    return whole;
  }
  return { fs, pulse, cohort, run, predict: (request) => pulse.predict({ cohort, ...request }) };
}
