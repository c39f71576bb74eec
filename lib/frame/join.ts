import * as v from "valibot";
import { type Column, columnOf } from "../column/column.ts";
import { dictionaryOf } from "../column/growing-dictionary.ts";
import { listed, quote } from "../errors/wording.ts";
import { type JoinedTables, joinTables } from "../operators/reshape/mod.ts";
import type { Scope } from "../operators/scope.ts";
import { checkShape, objectOf } from "../request/shape.ts";
import { withNullsTyped } from "./append.ts";
import { rename } from "./columns.ts";
import { reshaping } from "./reshaping.ts";
import * as sheets from "./sheet.ts";
import { columnsNamed, listOf, namesOf, scopeOf, type Sheet } from "./sheet.ts";

export const namesShape = v.union([v.string(), v.array(v.string())]);

const optionsShape = objectOf({
  kind: v.optional(
    v.picklist(["inner", "left", "right", "outer", "cross", "semi", "anti"]),
    "inner",
  ),
  on: v.optional(namesShape),
  leftOn: v.optional(namesShape),
  rightOn: v.optional(namesShape),
  suffixes: v.optional(v.pipe(v.array(v.string()), v.length(2, "must have two entries"))),
  indicator: v.optional(v.string()),
});

type Options = v.InferOutput<typeof optionsShape>;

/** The result has the index and the metadata of `left`, and the warnings of both sides. */
export function join(left: Sheet, right: Sheet, given: object): Sheet {
  const options = checkShape(optionsShape, given, ["join"]), { kind, indicator } = options;
  return sheets.inScope(left, "join", (scope) => {
    const keys = keysOf(left, right, options, scope);
    const merged = keys.filter(([ours, theirs]) => ours === theirs).map(([name]) => name);
    const clashes = kind === "semi" || kind === "anti"
      ? []
      : sharedNames(left, right).filter((name) => !merged.includes(name));
    const suffixes = clashes.length > 0 ? options.suffixes ?? refuse(clashes, scope) : ["", ""];
    const nameOn = (side: number, name: string): string =>
      clashes.includes(name) ? name + suffixes[side] : name;
    const [ours, theirs] = [left, right].map((sheet, side) =>
      rename(sheet, Object.fromEntries(clashes.map((name) => [name, nameOn(side, name)])))
    );
    const on = keys.map(([a, b]) => ({ left_field: nameOn(0, a), right_field: nameOn(1, b) }));
    const pairs = on.map((key) =>
      withNullsTyped([ours.table.column(key.left_field), theirs.table.column(key.right_field)])
    );
    const [probe, build] = [ours, theirs]
      .map((sheet, side) => sheets.withReplaced(sheet, pairs.map((pair) => pair[side])).table);
    const joined = reshaping(scope, (warn) => joinTables(probe, build, { kind, on }, warn));
    const { columns, rowCount } = joined.table;
    const extra = indicator === undefined ? [] : [originsOf(joined, indicator)];
    const result = sheets.withColumns(ours, [...columns, ...extra], rowCount);
    return sheets.withWarnings(result, right.warnings);
  });
}

function keysOf(left: Sheet, right: Sheet, options: Options, scope: Scope): [string, string][] {
  const { kind, on, leftOn, rightOn } = options;
  const usual = on ?? (kind === "cross" ? [] : sharedNames(left, right));
  const ours = listOf(leftOn ?? usual), theirs = listOf(rightOn ?? usual);
  const isPaired = (leftOn === undefined) === (rightOn === undefined);
  if (!isPaired || (on !== undefined && leftOn !== undefined) || ours.length !== theirs.length) {
    throw scope.error("give either `on`, or `leftOn` and `rightOn` with as many names each");
  }
  if (ours.length === 0 && kind !== "cross") {
    const hint = 'Name the keys in `leftOn` and `rightOn`, or use the kind "cross".';
    throw scope.error("the frames have no key in common", "SERVICE_VALIDATION", {}, hint);
  }
  columnsNamed(left, ours, scope.at("left"));
  columnsNamed(right, theirs, scopeOf(right, "join").at("right"));
  return ours.map((name, i) => [name, theirs[i]]);
}

function sharedNames(left: Sheet, right: Sheet): string[] {
  const theirs = new Set(namesOf(right));
  return namesOf(left).filter((name) => theirs.has(name));
}

function refuse(clashes: readonly string[], scope: Scope): never {
  throw scope.error(
    `both sides have ${listed(clashes.map(quote), "and")}`,
    "PULSE_RESHAPE_NAME_COLLISION",
    { fields: clashes },
    'Pass `suffixes`, such as ["", "_right"], or rename or drop those columns.',
  );
}

function originsOf({ leftRows, rightRows }: JoinedTables, name: string): Column {
  const dictionary = dictionaryOf(["both", "left_only", "right_only"]);
  const ids = new Float64Array(leftRows.length)
    .map((_, row) => leftRows[row] < 0 ? 2 : rightRows[row] < 0 ? 1 : 0);
  return columnOf({ name, type: "categorical_u8", dictionary }, ids);
}
