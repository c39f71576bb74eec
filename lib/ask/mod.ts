import type { Diagnostic } from "../errors/diagnostic.ts";
import { PulseError, throwIfAny } from "../errors/pulse-error.ts";
import type { Prediction } from "../plan/predict.ts";
import { type Request, requestShape } from "../request/request.ts";
import type { Response } from "../request/response.ts";
import { checkShape } from "../request/shape.ts";
import type { CallContext } from "../threads/call-context.ts";
import { check, rejection, respond, type Source, withSource } from "./engine.ts";
import { checkedInput, locate } from "./input.ts";
import type { AskRequest, AskResponse, AskSuggestion, QueryResolution } from "./types.ts";

interface Answer {
  readonly predict: Prediction;
  readonly process?: Response;
  readonly resolution?: QueryResolution;
}

/** Turns a question into a request, checks it, and answers it. */
export async function ask(given: AskRequest, context: CallContext): Promise<AskResponse> {
  const input = checkedInput(given), { cohort, imported } = await locate(input, context);
  const partial = { ...input.request, cohort };
  let answer: Answer;
  try {
    checkShape(requestShape, partial);
  } catch (error) {
    answer = refusal(input, partial, error);
  }
  answer ??= await withSource(
    cohort,
    context,
    (source) => answerOf(input, partial, source, context),
  );
  const { predict, process, resolution } = answer;
  if (input.on_invalid !== "suggest") throwIfAny(predict.errors);
  return {
    format_version: "1.0",
    predict,
    ...process && { process },
    suggestions: predict.errors.map(suggestionOf),
    ...resolution && { query_resolution: resolution },
    ...imported && { import: imported },
    errors: predict.errors,
  };
}

async function answerOf(
  input: AskRequest,
  partial: Request,
  source: Source,
  context: CallContext,
): Promise<Answer> {
  let request = checkShape(requestShape, partial), resolution: QueryResolution | undefined;
  if (input.query !== undefined) {
    const { translate } = await import("./translate.ts");
    try {
      ({ request, resolution } = await translate(input.query, request, source, context));
    } catch (error) {
      return refusal(input, partial, error, source);
    }
  }
  const predict = await check(request, source, context);
  if (!predict.valid || input.predict) return { predict, resolution };
  const process = await respond(checkShape(requestShape, request), source, context);
  return { predict, process, resolution };
}

/** A fault of the question or of the request is part of the answer. Any other is thrown. */
function refusal({ query }: AskRequest, request: Request, error: unknown, source?: Source): Answer {
  if (!(error instanceof PulseError) || !/^(PULSE_QUERY_|SERVICE_VALIDATION)/.test(error.code)) {
    throw error;
  }
  return {
    predict: rejection(request, error, source),
    resolution: query === undefined ? undefined : { query, matched_fields: [], confidence: 0 },
  };
}

function suggestionOf({ code, message, fixup, details }: Diagnostic): AskSuggestion {
  const { path } = details, proposed = details.suggestion ?? details.example;
  return {
    code,
    message,
    ...fixup,
    ...typeof path === "string" && { path },
    ...typeof proposed === "string" && { proposed },
  };
}
