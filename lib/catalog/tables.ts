/** The reference tables of the skills and the docs, as Markdown. */

import { STORED_TYPES } from "../column/field-type.ts";
import { lookupErrors } from "./errors.ts";
import { manifest } from "./manifest.ts";
import type { Manifest, ManifestOperator, ManifestParam } from "./types.ts";

const PLACEHOLDER = /^<!-- table: (.+) -->$/gm;
const KINDS = [...new Set<string>(STORED_TYPES.map(({ kind }) => kind))];
const NUMBERS = ["integer", "float", "decimal"];

function code(text: unknown): string {
  return `\`${text}\``;
}

function codes(texts: readonly unknown[] = []): string {
  return texts.map(code).join(", ");
}

/** Columns without a value are left out. Cells are not padded, which would cost an agent tokens. */
function table(header: readonly string[], rows: readonly (string | undefined)[][]): string {
  const used = [...header.keys()].filter((column) => rows.some((row) => row[column]));
  return [header, header.map(() => "---"), ...rows]
    .map((row) => `| ${used.map((i) => row[i]?.replaceAll("|", "\\|") ?? "").join(" | ")} |`)
    .join("\n");
}

function kindsOf(accepts: readonly string[] = []): string {
  if (KINDS.every((kind) => accepts.includes(kind))) return "any";
  if (!NUMBERS.every((kind) => accepts.includes(kind))) return accepts.join(", ");
  return ["number", ...accepts.filter((kind) => !NUMBERS.includes(kind))].join(", ");
}

function paramCells(param: ManifestParam): (string | undefined)[] {
  const fallback = param.default === undefined ? "" : code(JSON.stringify(param.default));
  const values = param.enum_values ? codes(param.enum_values) : param.type;
  return [code(param.name), values, param.required ? "required" : fallback, param.description];
}

/** The operators, then their parameters. One that several operators share has one row. */
function operatorTables(operators: readonly ManifestOperator[], noun = "Operator"): string {
  const shared = Map.groupBy(
    operators.flatMap(({ name, params = [] }) =>
      params.map((param) => ({ name, cells: paramCells(param) }))
    ),
    ({ cells }) => cells.join("\n"),
  );
  const overview = table(
    [noun, "Does", "Needs", "Field", "Gives"],
    operators.map(({ name, aliases = [], description, requires, accepts_types, emits_type }) => [
      codes([name, ...aliases]),
      description,
      codes(requires),
      kindsOf(accepts_types),
      // A name such as LOG_<field> would be taken for HTML.
      emits_type?.replace(/[^\s`]*<\w+>[^\s,`]*/g, code),
    ]),
  );
  if (shared.size === 0) return overview;
  const params = [...shared.values()].map((uses) => {
    const [name, ...facts] = uses[0].cells;
    return [name, codes(uses.map((use) => use.name)), ...facts];
  });
  return `${overview}\n\n${table(["Parameter", "Of", "Value", "Default", "Meaning"], params)}`;
}

function errorTables(): string {
  return [...Map.groupBy(lookupErrors(), ({ domain }) => domain)].map(([domain, errors]) => {
    const rows = errors.map((error) => [code(error.code), error.message, error.fixups[0].hint]);
    return `## ${domain}\n\n${table(["Code", "Meaning", "Next step"], rows)}`;
  }).join("\n\n");
}

const TABLES: Readonly<Record<string, (all: Manifest) => string>> = {
  tests: ({ tests }) => operatorTables(tests, "Test"),
  regressions: ({ regressions }) => operatorTables(regressions, "Model"),
  distributions: ({ distributions }) => operatorTables(distributions, "Distribution"),
  functions: ({ functions }) =>
    table(["Function", "Gives"], functions.map((each) => [code(each.signature), each.description])),
  field_types: ({ field_types }) =>
    table(
      ["Kind", "Types, with their bits in a row"],
      KINDS.map((kind) => [
        kind,
        field_types.filter((type) => type.kind === kind).sort((a, b) => a.bits! - b.bits!)
          .map(({ name, bits }) => `${code(name)} ${bits}`).join(", "),
      ]),
    ),
  formats: ({ formats }) =>
    table(
      ["Format", "Is", "Extensions"],
      formats.map((each) => [code(each.name), each.description, codes(each.extensions)]),
    ),
  mcp_tools: ({ mcp_tools }) =>
    table(["Tool", "Use"], mcp_tools.map((each) => [code(each.name), each.description])),
  commands: ({ commands }) => codes(commands.map(({ name }) => name)),
  error_names: ({ errors }) => codes(errors.map((error) => error.code)),
  errors: errorTables,
};

/** Replaces each line `<!-- table: NAME -->`. NAME is a key of `TABLES`, or an operator category. */
export function withTables(markdown: string): string {
  let all: Manifest | undefined;
  return markdown.replace(PLACEHOLDER, (line, name: string) => {
    all ??= manifest();
    if (Object.hasOwn(TABLES, name)) return TABLES[name](all);
    const operators = all.operators.filter(({ category }) => category === name);
    return operators.length > 0 ? operatorTables(operators) : line;
  });
}
