/** A request on one line, as the cases in tests/cases/ask/ write it. */

const short = (type) => type.replace(/^[A-Z]+_/, "");
const settings = (params = {}) => Object.entries(params).map(([key, value]) => `${key}=${value}`);
const order = (keys) => keys.map(({ field, desc }) => (desc ? "-" : "") + field).join(", ");
const call = (type, parts) => `${short(type)}(${parts.filter(Boolean).join(" ")})`;

function filter({ type, field, values, expression }) {
  return {
    FILTER_INCLUDE: () => `${field} = ${values.join("|")}`,
    FILTER_EXCLUDE: () => `${field} != ${values.join("|")}`,
    FILTER_RANGE: () => `${field} ${values.join("..")}`,
    FILTER_NULL: () => `${field} ${values[0]}`,
    FILTER_EXPRESSION: () => `{${expression}}`,
  }[type]();
}

function group({ type, field, params, interval }) {
  if (type === "GROUP_CATEGORY") return field;
  return `${field}/${params?.component ?? `${short(type)} ${interval}`}`;
}

function test({ type, field, field2, split_by, rows, cols }) {
  const fields = [field, field2, rows, cols].filter(Boolean).join(", ");
  return call(type, [fields, split_by && `by ${split_by}`]);
}

function window({ type, field, params, order_by, partition_by }) {
  const within = partition_by && `within ${partition_by.join(", ")}`;
  return call(type, [field, ...settings(params), order(order_by), within]);
}

function regression({ type, family, target, predictors }) {
  return call(family ? `${type} ${family}` : type, [target, "~", predictors.join(", ")]);
}

export function notation(request) {
  const part = (key, opening, spell, separator = ", ") =>
    request[key]?.length ? [opening + request[key].map(spell).join(separator)] : [];
  // A ranking selects all columns but its rank.
  const selects = !request.windows?.some(({ label }) => label === "rank");
  return [
    ...part("filterers", "where ", filter, " & "),
    ...part("attributes", "let ", ({ label, expression }) => `${label} = ${expression}`),
    ...part("groups", "by ", group),
    ...part("aggregations", "", (one) => call(one.type, [one.field, ...settings(one.params)])),
    ...part("tests", "", test),
    ...part("regressions", "", regression),
    ...part("windows", "", window),
    ...request.having ? [`having ${request.having}`] : [],
    ...part("sort", "sort ", (key) => order([key])),
    ...request.limit === undefined ? [] : [`limit ${request.limit}`],
    ...selects ? part("select", "select ", String) : [],
  ].join("; ") || "all rows";
}
