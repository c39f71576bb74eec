/** Large random tables, made in DuckDB, whose columns differ in order, skew and gaps. */

const whole = (count) => (share) => `floor(${share} * ${count})::BIGINT`;
const around = (count) => (share) => `(${whole(count)(share)} - ${count >> 1})`;

/** `value` turns a share in [0, 1) into a cell. Floats are dyadic, so that their sums are exact. */
export const COLUMNS = [
  {
    name: "few",
    kind: "text",
    value: (u) => `['b', 'B', 'ab', 'é', '😀', 'ｚ', 'a b'][${whole(7)(u)} + 1]`,
  },
  { name: "word", kind: "text", value: (u) => `'w' || ${whole(3000)(u)}` },
  { name: "name", kind: "text", value: (u) => `'n' || ${whole(2e6)(u)}` },
  { name: "flag", kind: "boolean", value: (u) => `${u} > 0.3` },
  {
    name: "tiny",
    kind: "integer",
    step: 4,
    value: (u) => `${whole(15)(u)}::UTINYINT`,
  },
  {
    name: "byte",
    kind: "integer",
    step: 10,
    value: (u) => `${whole(256)(u)}::UTINYINT`,
  },
  {
    name: "short",
    kind: "integer",
    step: 7,
    value: (u) => `${whole(65535)(u)}::USMALLINT`,
  },
  {
    name: "signed",
    kind: "integer",
    step: 25,
    value: (u) => `${around(600)(u)}::INTEGER`,
  },
  {
    name: "wide",
    kind: "integer",
    step: 3,
    value: (u) => `${around(3e6)(u)}::INTEGER`,
  },
  {
    name: "high",
    kind: "integer",
    step: 1e8,
    value: (u) => `${whole(2 ** 32)(u)}::UINTEGER`,
  },
  // Neighbours here are one and the same double.
  {
    name: "long",
    kind: "integer",
    huge: true,
    value: (u) => `${around(16)(u)} * 1000000000000000001 + ${whole(1e6)(u)} % 100`,
  },
  {
    name: "edge",
    kind: "integer",
    huge: true,
    value: (u) => `9007199254740992 + ${around(400)(u)}`,
  },
  {
    name: "x",
    kind: "float",
    step: 2.5,
    value: (u) => `${around(1e6)(u)}::DOUBLE / 64`,
  },
  {
    name: "single",
    kind: "float",
    step: 0.5,
    value: (u) => `(${around(200)(u)} / 8)::FLOAT`,
  },
  {
    name: "odd",
    kind: "float",
    infinite: true,
    value: (u) =>
      `['0', '-0.0', '1', '-2', 'inf', '2.5', '-inf', '4e9'][${whole(8)(u)} + 1]::DOUBLE`,
  },
  {
    name: "money",
    kind: "decimal",
    step: 50,
    value: (u) => `(${around(4e5)(u)} * 0.01)::DECIMAL(12, 2)`,
  },
  {
    name: "fortune",
    kind: "decimal",
    huge: true,
    value: (u) =>
      `(${around(9)(u)} * 10000000000000000000001 + ${whole(1e7)(u)} % 999 * 0.01)::DECIMAL(30, 2)`,
  },
  {
    name: "sold",
    kind: "date",
    value: (u) => `DATE '1970-01-01' + ${around(4000)(u)}::INTEGER`,
  },
  {
    name: "seen",
    kind: "timestamp",
    value: (u) => `make_timestamp(${around(2e6)(u)} * 20000001)`,
  },
  {
    name: "far",
    kind: "timestamp",
    value: (u) => `make_timestamp(99999999999999999 + ${whole(5000)(u)})`,
  },
];

/** From noise in [0, 1) and the row's place in the table, also in [0, 1), to a share. */
const SHAPES = {
  even: (noise) => noise,
  rising: (_, place) => place,
  falling: (_, place) => `(0.999999 - ${place} * 0.999999)`,
  skewed: (noise) => `pow(${noise}, 9)`,
  lopsided: (noise) => `if(${noise} < 0.9, 0.5, (${noise} - 0.9) * 9.99)`,
  late: (noise, place) => `if(${place} < 0.8, 0.6 + ${noise} / 50, ${noise})`,
  spreading: (noise, place) => `(0.5 + (${noise} - 0.5) * pow(${place}, 4))`,
};

const GAPS = {
  none: () => "false",
  never: () => "false",
  some: (noise) => `${noise} < 0.1`,
  most: (noise) => `${noise} < 0.7`,
  early: (_, place) => `${place} < 0.3`,
  late: (noise, place) => `${place} > 0.9 AND ${noise} < 0.5`,
};

/** The query of a table with a rising `id`, and how each column was drawn. */
export function anyTable(dice, rows) {
  const noise = () => `((hash(id * 7919 + ${dice.below(1e9)}) % 1000003) / 1000003)`;
  const place = `(id / ${rows})`, shapes = {};
  const columns = COLUMNS.map(({ name, value }) => {
    const shape = dice.pick(Object.keys(SHAPES)),
      gaps = dice.pick(Object.keys(GAPS));
    shapes[name] = `${shape}, nulls ${gaps}`;
    const cell = value(`(${SHAPES[shape](noise(), place)})`);
    return `if(${GAPS[gaps](noise(), place)}, NULL, ${cell}) AS "${name}"`;
  });
  return { sql: `SELECT id, ${columns} FROM range(${rows}) t(id)`, shapes };
}
