/** Random well-typed expressions, each spelt for Pulse and for DuckDB. */

const RELATIONS = ["==", "!=", "<", "<=", ">", ">="];
export const LABELS = ["", "a", "B", "ab", " a ", "abab", "é", "😀b", "12", "-3"];
const DAYS = ["1969-12-25", "1970-01-01", "1970-01-03", "1971-02-28"];
const MOMENTS = ["1969-12-31T23:59:59.5", "1970-01-01T00:00:00", "1970-01-02T12:30:00"];
const UNITS = ["year", "quarter", "month", "week", "day", "hour", "minute", "second"];

/** `random()` is uniform in [0, 1). The result makes an expression of a kind and a depth. */
export function expressionMaker(random) {
  const pick = (items) => items[Math.floor(random() * items.length)];
  const pair = (pulse, sql = pulse, scale = 0) => ({ pulse: `(${pulse})`, sql: `(${sql})`, scale });
  const call = (name, args, sqlName = name) =>
    pair(`${name}(${args.map((a) => a.pulse)})`, `${sqlName}(${args.map((a) => a.sql)})`);
  const infix = (a, sign, b, sqlSign = sign) =>
    pair(`${a.pulse} ${sign} ${b.pulse}`, `${a.sql} ${sqlSign} ${b.sql}`);
  const cast = (a, type) => ({ ...a, sql: `${a.sql}::${type}` });
  const decimal = (a, scale) => ({ ...cast(a, `DECIMAL(38, ${scale})`), scale });
  const nonZero = (a) => ({ ...a, sql: `nullif(${a.sql}, 0)` });
  const quoted = (text, type = "") => pair(`'${text}'`, `${type} '${text}'`);
  const small = () => pair(pick([-3, -1, 0, 1, 2, 5]));

  /** DuckDB would rather drop digits than widen past 38, so scales are aligned for it. */
  const aligned = (...terms) => {
    const scale = Math.max(...terms.map((term) => term.scale));
    return scale === 0 ? terms : terms.map((term) => decimal(term, scale));
  };
  const ofAligned = (terms, make) => {
    const [a, b] = aligned(...terms);
    return { ...make(a, b), scale: a.scale };
  };

  const leaves = {
    integer: () => cast(pick([pair("k"), pair("n"), small()]), "HUGEINT"),
    big: () => cast(pair(pick(["big", "huge", "9007199254740993", "k"])), "HUGEINT"),
    float: () => pair(pick(["x", "y"])),
    decimal: () => pick([decimal(pair("money"), 2), decimal(pair("rate"), 4)]),
    boolean: () => pair(pick(["flag", "flag", "true", "false"])),
    text: () => pick([pair("s"), pair("t"), quoted(pick(LABELS))]),
    date: () => pair(pick(["d", "e"])),
    timestamp: () => pair("moment"),
  };

  const forAnyKind = (kind, sub) => [
    () => {
      const test = sub("boolean");
      return ofAligned([sub(kind), sub(kind)], (a, b) =>
        pair(
          `${test.pulse} ? ${a.pulse} : ${b.pulse}`,
          `CASE WHEN ${test.sql} THEN ${a.sql} ELSE ${b.sql} END`,
        ));
    },
    () =>
      ofAligned(
        [sub(kind), sub(kind)],
        (a, b) => pair(`${a.pulse} ?? ${b.pulse}`, `coalesce(${a.sql}, ${b.sql})`),
      ),
    () =>
      ofAligned([sub(kind), sub(kind)], (a, b) => {
        const [name, sqlName] = pick([["min", "least"], ["max", "greatest"]]);
        const { pulse, sql } = call(name, [a, b], sqlName);
        return pair(
          pulse,
          `CASE WHEN ${a.sql} IS NOT NULL AND ${b.sql} IS NOT NULL THEN ${sql} END`,
        );
      }),
  ];

  const literalFor = {
    integer: () => pair(pick([-1, 0, 2, 2.5, "1.0"])),
    big: () => pair(pick(["9007199254740993", "9007199254740992.5", "18446744073709551614", "0"])),
    float: () => pair(pick([0, 0.1, -1.5, 2])),
    decimal: () => pair(pick(["0", "0.25", "-1.5", "0.005"]), undefined, 3),
    boolean: () => pair("true"),
    text: () => quoted(pick(LABELS)),
    date: () => pick([quoted(pick(DAYS), "DATE"), quoted(pick(MOMENTS), "TIMESTAMP")]),
    timestamp: () => quoted(pick([...DAYS, ...MOMENTS]), "TIMESTAMP"),
  };

  const anyKind = () => pick(Object.keys(leaves));
  const anyTime = (sub) => sub(pick(["date", "timestamp"]));

  const comparison = (sub) => {
    const kind = anyKind();
    const mixed = { integer: "float", decimal: "integer", date: "timestamp" }[kind] ?? kind;
    const sides = aligned(sub(kind), pick([literalFor[kind], () => sub(pick([kind, mixed]))])());
    if (random() < 0.3) sides.reverse();
    return infix(sides[0], pick(RELATIONS), sides[1]);
  };

  const membership = (sub) => {
    const kind = anyKind(), word = pick(["in", "not in"]);
    const items = [literalFor[kind](), literalFor[kind](), ...pick([[], [sub(kind)]])];
    const [subject, ...list] = aligned(sub(kind), ...items);
    return pair(
      `${subject.pulse} ${word} [${list.map((item) => item.pulse)}]`,
      `${subject.sql} ${word} (${list.map((item) => item.sql)})`,
    );
  };

  const textTest = (sub) => {
    const [name, sqlName] = pick([
      ["contains", "contains"],
      ["startsWith", "starts_with"],
      ["endsWith", "ends_with"],
      ["matches", "regexp_matches"],
    ]);
    const a = sub("text");
    const b = name === "matches"
      ? quoted(pick(["^a", "(ab)+$", "^.b", "\\d", "(?i)b"]))
      : sub("text");
    return pair(`${a.pulse} ${name} ${b.pulse}`, call(sqlName, [a, b]).sql);
  };

  const own = (sub) => ({
    integer: [
      () => infix(sub("integer"), pick(["+", "-"]), sub("integer")),
      () => infix(sub("integer"), "*", leaves.integer()),
      () => infix(sub("integer"), "%", nonZero(sub("integer"))),
      () => call(pick(["abs", "-"]), [sub("integer")]),
      () => call("len", [sub("text")], "length"),
      () => call(pick(["year", "month", "day", "hour", "minute", "second"]), [anyTime(sub)]),
      () => call("weekday", [anyTime(sub)], "isodow"),
      () => call("date_diff", [quoted(pick(UNITS)), sub("date"), sub("date")]),
      () => infix(sub("date"), "-", sub("date")),
    ].map((make) => () => cast(make(), "HUGEINT")),
    big: [
      () => infix(sub("big"), pick(["+", "-"]), sub("big")),
      () => infix(sub("big"), "*", leaves.integer()),
      () => infix(sub("big"), "%", nonZero(sub("big"))),
      () => call(pick(["abs", "-"]), [sub("big")]),
    ],
    float: [
      () => infix(sub("float"), pick(["+", "-", "*"]), sub(pick(["float", "integer"]))),
      () => infix(sub(pick(["float", "integer"])), "/", nonZero(sub(pick(["float", "integer"])))),
      () => infix(sub("float"), "%", nonZero(sub("float"))),
      () => call(pick(["abs", "-", "floor", "ceil", "round"]), [sub("float")]),
      () => call("round", [sub("float"), pair(pick([-1, 1, 2]))]),
    ],
    decimal: [
      () => ofAligned([sub("decimal"), sub("decimal")], (a, b) => infix(a, pick(["+", "-"]), b)),
      () => {
        const a = sub("decimal"), b = pick([leaves.decimal(), pair("1.5", undefined, 1), small()]);
        return decimal(infix(a, "*", b), a.scale + b.scale);
      },
      () => {
        const a = sub("decimal");
        return { ...call(pick(["abs", "-"]), [a]), scale: a.scale };
      },
      () => decimal(call(pick(["floor", "ceil"]), [sub("decimal")]), 0),
    ],
    boolean: [
      ...Array(4).fill(() => comparison(sub)),
      ...Array(2).fill(() => infix(sub("boolean"), pick(["and", "or"]), sub("boolean"))),
      () => call("not ", [sub("boolean")]),
      () => membership(sub),
      () => textTest(sub),
      () => infix(sub(anyKind()), "==", pair("nil", "NULL"), "IS NOT DISTINCT FROM"),
    ],
    text: [
      () => call(pick(["lower", "upper", "trim"]), [sub("text")]),
      () => call("trim", [sub("text"), sub("text")]),
      () => infix(sub("text"), "+", sub("text"), "||"),
      // From a start outside the text back into it, DuckDB treats ASCII and other columns differently.
      () => call("substr", [sub("text"), pair("k")]),
      () => call("substr", [sub("text"), pair(pick(["abs(k)", -1])), pair(pick([0, 1, 3]))]),
      () => call("replace", [sub("text"), sub("text"), leaves.text()]),
      () => {
        const a = sub(pick(["integer", "big", "decimal", "boolean"]));
        return pair(`string(${a.pulse})`, `${a.sql}::VARCHAR`);
      },
    ],
    date: [
      () => infix(sub("date"), pick(["+", "-"]), cast(leaves.integer(), "INTEGER")),
      () => call("date", [sub("timestamp")]),
    ],
    timestamp: [
      () => {
        const a = sub("date");
        return pair(`timestamp(${a.pulse})`, `${a.sql}::TIMESTAMP`);
      },
    ],
  });

  const make = (kind, depth) => {
    if (depth === 0 || random() < 0.1) return leaves[kind]();
    const sub = (inner) => make(inner, depth - 1), special = own(sub)[kind];
    return pick(random() < 0.25 ? forAnyKind(kind, sub) : special)();
  };

  /** Libraries differ in the last bit of these, so nothing is built on them. */
  const inexact = (depth) => {
    const a = make("float", depth);
    const [name, sqlName, domain] = pick([
      ["sqrt", "sqrt", ">= 0"],
      ["log", "ln", "> 0"],
      ["log10", "log10", "> 0"],
    ]);
    return pick([
      pair(`${name}(${a.pulse})`, `CASE WHEN ${a.sql} ${domain} THEN ${sqlName}(${a.sql}) END`),
      call("exp", [leaves.float()]),
      infix(a, "**", pair(pick([2, 3]))),
    ]);
  };

  return (kind, depth) =>
    kind === "inexact" ? inexact(depth - 1) : make(kind === "any" ? anyKind() : kind, depth);
}
