// deno-fmt-ignore-file
/** The skills that Pulse embeds. A test holds this list equal to the folder. */

export { default as aggregation_guide } from "./aggregation-guide.md" with { type: "text" };
export { default as attribute_composition } from "./attribute-composition.md" with { type: "text" };
export { default as cohort_schema_design } from "./cohort-schema-design.md" with { type: "text" };
export { default as compose_requests } from "./compose-requests.md" with { type: "text" };
export { default as debugging_with_predict } from "./debugging-with-predict.md" with { type: "text" };
export { default as error_code_reference } from "./error-code-reference.md" with { type: "text" };
export { default as export_format_selection } from "./export-format-selection.md" with { type: "text" };
export { default as feature_engineering } from "./feature-engineering.md" with { type: "text" };
export { default as financial_cohorts } from "./financial-cohorts.md" with { type: "text" };
export { default as getting_started } from "./getting-started.md" with { type: "text" };
export { default as grouper_design } from "./grouper-design.md" with { type: "text" };
export { default as import_best_practices } from "./import-best-practices.md" with { type: "text" };
export { default as mcp_integration } from "./mcp-integration.md" with { type: "text" };
export { default as query_router_prompt } from "./query-router-prompt.md" with { type: "text" };
export { default as regression_modeling } from "./regression-modeling.md" with { type: "text" };
export { default as request_recipes } from "./request-recipes.md" with { type: "text" };
export { default as statistical_testing } from "./statistical-testing.md" with { type: "text" };
export { default as synthetic_data } from "./synthetic-data.md" with { type: "text" };
export { default as window_operations } from "./window-operations.md" with { type: "text" };
