/** The data sets that Pulse embeds. A test holds this list equal to the folder. */

export { default as budget } from "./budget.csv" with { type: "text" };
export { default as homes } from "./homes.csv" with { type: "text" };
export { default as regions } from "./regions.csv" with { type: "text" };
export { default as sales } from "./sales.csv" with { type: "text" };
export { default as trial } from "./trial.csv" with { type: "text" };
export { default as weather } from "./weather.csv" with { type: "text" };
