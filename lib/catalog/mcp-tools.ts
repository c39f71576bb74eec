/** The tools of the MCP server, in the order in which it lists them. */
export const MCP_TOOLS = [
  {
    name: "pulse_manifest",
    description: "List the operators, tests, types, error codes and skills that Pulse has.",
  },
  {
    name: "pulse_ask",
    description: "Answer a question in words, or a request, about any table file in one call.",
  },
  { name: "pulse_inspect", description: "List a table's fields, types, labels and row count." },
  {
    name: "pulse_predict",
    description: "Check a request and tell its columns, without running it.",
  },
  { name: "pulse_process", description: "Run one request." },
  { name: "pulse_compose", description: "Run several requests in one call." },
  { name: "pulse_sample", description: "Show the first rows of a table." },
  { name: "pulse_facet", description: "List the distinct values of one field." },
  { name: "pulse_import", description: "Import a file as a managed .pulse file with a handle." },
  { name: "pulse_drop", description: "Delete a managed import." },
  { name: "pulse_imports_list", description: "List the managed imports and when they expire." },
  { name: "pulse_examples_search", description: "Search the example requests." },
  { name: "pulse_examples_get", description: "Fetch one example request by name." },
  { name: "pulse_errors_lookup", description: "Explain error codes and how to mend them." },
  { name: "pulse_skills_list", description: "List the guides for agents." },
  { name: "pulse_skills_get", description: "Fetch one guide by name." },
  {
    name: "pulse_facet_schema",
    description: "Summarise several fields: value counts, statistics and histograms.",
  },
  {
    name: "pulse_profile",
    description: "Sum up a table as a profile that holds none of its rows.",
  },
  { name: "pulse_synth", description: "Write random rows from a spec to a new file." },
  {
    name: "pulse_synth_from_profile",
    description: "Write random rows that resemble a profile to a new file.",
  },
  { name: "pulse_export", description: "Write all rows of a request to a new file." },
] as const;
