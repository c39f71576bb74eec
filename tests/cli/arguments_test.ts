import assert from "node:assert/strict";
import { placeOf, placesFrom } from "../../cli/command-tree.ts";
import { ROOT } from "../../cli/commands/root.ts";
import { bashScript } from "../../cli/completions/bash.ts";
import { fishScript } from "../../cli/completions/fish.ts";
import { withNames } from "../../cli/completions/words.ts";
import { zshScript } from "../../cli/completions/zsh.ts";
import { helpLines } from "../../cli/help.ts";
import { chooseDisplay } from "../../cli/output/display.ts";
import { parseArguments } from "../../cli/parse-arguments.ts";
import { Pulse } from "../../lib/mod.ts";
import { assertFails } from "../support/errors.ts";

const PLACES = await withNames(placesFrom(placeOf(ROOT)), new Pulse());

function parse(line) {
  return parseArguments(ROOT, line === "" ? [] : line.split(" "));
}

Deno.test("a flag has a long form, a short one, and either with its value attached", () => {
  for (const flags of ["--input a --count 5", "-i a -n5", "--count=5 --input=a", "-n=5 -ia"]) {
    assert.deepEqual(parse(`api sample ${flags}`).flags, { input: "a", count: 5 });
  }
  assert.deepEqual(parse("--json --workers 2 describe -- -a.csv").args, ["-a.csv"]);
  assert.deepEqual(parse("--json --workers 2 describe a").flags, { json: true, workers: 2 });
  assert.equal(parse("api process -r - --stream=false").flags.stream, false);
  assert.equal(parse("cohort filter -i a -o b --filter -x>1").flags.filter, "-x>1");
  assert.deepEqual(parse("import csv -i a -o b --null - --null -999").flags.null, ["-", "-999"]);
});

Deno.test("a wrong command line is refused with its cause", async () => {
  const cases = [
    ["descibe a", "CLI_COMMAND", /did you mean "describe"/],
    ["api proces", "CLI_COMMAND", /did you mean "process"/],
    ["constructor", "CLI_COMMAND", /no command "constructor"/],
    ["api", "CLI_COMMAND", /needs a subcommand/],
    ["api process", "CLI_INPUT", /--request is required/],
    ["api process -r --json", "CLI_INPUT", /--request needs a value/],
    ["api process -r a --straem", "CLI_INPUT", /did you mean "--stream"/],
    ["api process -r a --stream=1", "CLI_INPUT", /stands alone/],
    ["api process -r a --format xml", "CLI_INPUT", /"markdown", not "xml"/],
    ["api compose -r a --format csv", "CLI_INPUT", /not "csv"/],
    ["api sample -i a -n -1", "CLI_INPUT", /whole number, not "-1"/],
    ["cohort filter -i a -o b --filter x --filter y", "CLI_INPUT", /--filter is given twice/],
    ["describe", "CLI_INPUT", /<file> is missing/],
    ["describe a.csv b.csv", "CLI_INPUT", /"b.csv" is one argument too many.*glob/],
  ];
  for (const [line, code, pattern] of cases) await assertFails(() => parse(line), code, pattern);
});

Deno.test("a terminal gets a capped table, a pipe the plain form, and flags overrule both", async () => {
  const chosen = (flags, terminal) => {
    const { format, maxRows } = chooseDisplay(flags, terminal);
    return [format, maxRows];
  };
  assert.deepEqual(chosen({}, true), ["table", 40]);
  assert.deepEqual(chosen({}, false), [undefined, Infinity]);
  assert.deepEqual(chosen({ json: true }, true), [undefined, Infinity]);
  assert.deepEqual(chosen({ format: "table" }, false), ["table", Infinity]);
  assert.deepEqual(chosen({ maxRows: 0 }, true), ["table", Infinity]);
  assert.equal(chosen({ stream: true }, true)[0], "ndjson");
  const clashes = [{ json: true, stream: true }, { json: true, format: "csv" }, {
    format: "csv",
    maxRows: 3,
  }];
  for (const flags of clashes) await assertFails(() => chooseDisplay(flags, true), "CLI_INPUT");
});

Deno.test("every command and group has a help with its flags and an example of itself", () => {
  assert.deepEqual(parse("").help.path, ["pulse"]);
  assert.deepEqual(parse("help api facet").help.path, ["pulse", "api", "facet"]);
  for (const { path, flags, command } of PLACES) {
    const { help } = parseArguments(ROOT, [...path.slice(1), "--help"]);
    const [text, examples] = helpLines(help, 80).join("\n").split(/^Examples?:$/m);
    assert.ok(examples.includes(command?.example ?? path.join(" ")), path.join(" "));
    for (const { long } of flags) assert.ok(text.includes(long), `${path} ${long}`);
  }
});

Deno.test("the example of every command is a valid command line", () => {
  for (const { command } of PLACES.filter((place) => place.command)) {
    const line = /pulse ((?:"[^"]*"|'[^']*'|[^|>)\n])*)/.exec(command.example)[1];
    const words = line.match(/"[^"]*"|'[^']*'|\S+/g);
    assert.equal(parseArguments(ROOT, words).command, command, command.example);
  }
});

Deno.test("the scripts of zsh and fish name every command and flag", () => {
  const [zsh, fish] = [zshScript, fishScript].map((script) => [...script(PLACES)].join("\n"));
  for (const { path, flags } of PLACES) {
    const body = zsh.split(`\n_${path.join("_")}() {\n`)[1].split("\n}")[0];
    for (const { long } of flags) {
      assert.ok(body.includes(long), `${path} ${long}`);
      assert.ok(fish.includes(`'__pulse_at ${path.join(" ")}' -l ${long.slice(2)} `));
    }
  }
});

Deno.test(
  "bash completes commands, flags and choices",
  { ignore: Deno.build.os === "windows" },
  async () => {
    const trials = [
      "api pro",
      "api process --no",
      "api sample --format m",
      "describe a --format = c",
      "skills show getting",
      "errors lookup PULSE_IMPORT_ROW",
      "examples show t_test_one",
    ]
      .map((line) =>
        `COMP_WORDS=(pulse ${line}); COMP_CWORD=${line.split(" ").length}; _pulse; echo $COMPREPLY`
      );
    const child = new Deno.Command("bash", { stdin: "piped", stdout: "piped" }).spawn();
    await new Blob([[...bashScript(PLACES), ...trials].join("\n")]).stream().pipeTo(child.stdin);
    const printed = new TextDecoder().decode((await child.output()).stdout);
    assert.equal(
      printed,
      "process\n--no-defaults\nmarkdown\ncsv\n" +
        "getting-started\nPULSE_IMPORT_ROW_ERROR\nt_test_one_sample\n",
    );
  },
);

Deno.test("zsh and fish offer files only for the arguments that are files", () => {
  const [zsh, fish] = [zshScript, fishScript].map((script) => [...script(PLACES)]);
  const withFiles = fish.flatMap((line) => /__pulse_at pulse (.*)' -F$/.exec(line)?.[1] ?? []);
  assert.deepEqual(withFiles.sort(), [
    "ask",
    "cohort inspect",
    "convert",
    "convert predict",
    "describe",
    "import auto",
    "import schema-template",
  ]);
  const specsOf = (name) => zsh[zsh.indexOf(`_pulse_${name}() {`) + 1];
  assert.ok(specsOf("ask").endsWith("':file:_files' ':question: '"));
  assert.match(specsOf("skills_show"), /':name:\([a-z -]*getting-started[a-z -]*\)'$/);
});
