import type { AskRequest, AskResponse, CallOptions, Pulse, Response } from "@pulse/lib";
import { pulseError, toPulseError } from "@pulse/lib/internal";
import { type Command, type CommandGroup, defineCommand, type Outcome } from "../command.ts";
import { readJsonFile } from "../json-file.ts";
import { jsonPieces } from "../output/json.ts";
import { NO_DEFAULTS_FLAG } from "./shared-flags.ts";

const PREDICT_FLAG = {
  type: "switch",
  description: "show the resolved request, and run nothing",
} as const;

/** The request with one entry a line: short to read, and still JSON to copy. */
function requestLines(request: object): string[] {
  const entries = Object.entries(request).filter(([, value]) => value !== undefined);
  const body = entries.map(([key, value]) => {
    const many = Array.isArray(value) && value.length > 1 && typeof value[0] === "object";
    const text = many ? `[\n    ${value.map(json).join(",\n    ")}\n  ]` : json(value);
    return `  ${json(key)}: ${text}`;
  });
  return `{\n${body.join(",\n")}\n}`.split("\n");
}

function json(value: unknown): string {
  return JSON.stringify(value, (_, item) => typeof item === "bigint" ? String(item) : item);
}

function summary({ query_resolution: read, predict }: AskResponse): string[] {
  if (read?.confidence === 0) return [];
  const about = read === undefined ? [] : [
    `Query: ${read.query}`,
    `Matched fields: [${read.matched_fields.join(" ")}]`,
    `Confidence: ${read.confidence.toFixed(2)}`,
    "",
  ];
  return [...about, "Resolved request:", ...requestLines(predict.request)];
}

/** What goes into a pipe: the summary, then the result as JSON. */
function* plainForm(preface: readonly string[], response: Response | undefined): Generator<string> {
  yield* preface;
  if (response === undefined) return;
  yield "";
  let open = "";
  for (const piece of jsonPieces(response)) {
    const lines = (open + piece).split("\n");
    open = lines.pop()!;
    yield* lines;
  }
  yield open;
}

/** Whatever fails, `--json` prints the shape of an `AskResponse`. */
async function answer(
  pulse: Pulse,
  input: () => AskRequest | Promise<AskRequest>,
  call: CallOptions,
): Promise<Outcome> {
  try {
    const request = await input();
    const asked = await pulse.ask({ ...request, on_invalid: "suggest" }, call);
    const document = request.on_invalid === "suggest" ? asked : { ...asked, suggestions: [] };
    const { process: response, errors, warnings } = asked, preface = summary(asked);
    const proposals = document.suggestions.flatMap(({ path, proposed }) =>
      proposed === undefined ? [] : [`Suggestion: ${path ? `${path}: ` : ""}${proposed}`]
    );
    const lines = plainForm([...preface, ...proposals], response);
    // The columns of a pivot are known only from its rows.
    const columns = asked.predict.unresolved.length === 0 ? asked.predict.columns : undefined;
    return { data: document, document, errors, warnings, response, columns, preface, lines };
  } catch (error) {
    const errors = toPulseError(error).diagnostics;
    const document = {
      format_version: "1.0",
      predict: null,
      suggestions: [],
      errors,
      warnings: [],
    };
    return { data: null, document, errors, warnings: [] };
  }
}

const API_ASK: Command = defineCommand({
  name: "ask",
  description: "Turn a question into a request, check it, and answer it.",
  example: 'pulse api ask --file sales.pulse --query "average revenue by region"',
  tabular: true,
  flags: {
    file: {
      type: "text",
      short: "f",
      value: "path",
      description: "a .pulse file, any importable file, or a glob of them",
    },
    query: { type: "text", short: "q", value: "text", description: "the question" },
    request: {
      type: "text",
      short: "r",
      value: "path",
      description: "a request or a part of one, whose keys win over the question; - for stdin",
    },
    onInvalid: {
      type: "text",
      value: "mode",
      choices: ["abort", "suggest"],
      description: "whether a failed check also lists suggestions",
    },
    predict: PREDICT_FLAG,
    noDefaults: NO_DEFAULTS_FLAG,
  },
  run({ flags, pulse, call }) {
    const { file, query, onInvalid, predict } = flags;
    return answer(pulse, async () => {
      if (!query && flags.request === undefined) {
        throw pulseError(
          "CLI_INPUT",
          "give --query, --request or both",
          {},
          `Try: ${API_ASK.example}`,
        );
      }
      const request = flags.request === undefined ? undefined : await readJsonFile(flags.request);
      return { file, query, request, on_invalid: onInvalid, predict } as AskRequest;
    }, call);
  },
});

const ASK: Command = defineCommand({
  name: "ask",
  description: "Answer a question in plain English about a file.",
  example: 'pulse ask sales.csv "top 5 regions by revenue"',
  tabular: true,
  args: {
    file: "a .pulse file, any importable file, or a glob of them",
    question: "the question, in quotes",
  },
  flags: { predict: PREDICT_FLAG },
  run: ({ args: [file, query], flags: { predict }, pulse, call }) =>
    answer(pulse, () => ({ file, query, predict }), call),
});

export const ASK_COMMANDS: readonly (Command | CommandGroup)[] = [ASK];
export const API_ASK_COMMANDS: readonly Command[] = [API_ASK];
