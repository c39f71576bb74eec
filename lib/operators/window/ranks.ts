import type { Column } from "../../column/column.ts";
import { sameCell } from "./cells.ts";
import { defineWindow, type WindowOperator } from "./define.ts";

const NUMBERING = { accepts: [], emits: "an integer from 1", frame: "refused" } as const;

export const rowNumber: WindowOperator = defineWindow({
  name: "WIN_ROW_NUMBER",
  description: "The row's position in its partition.",
  ...NUMBERING,
  plan: ({ name }) => ({
    field: { name, type: "u32" },
    inputs: [],
    start: (_, { values }) => (length) => {
      for (let row = 0; row < length; row++) values[row] = row + 1;
    },
  }),
});

function tiesWithPrevious(keys: readonly Column[], row: number): boolean {
  for (let i = 0; i < keys.length; i++) if (!sameCell(keys[i], row - 1, row)) return false;
  return true;
}

function defineRank(name: string, description: string, dense: boolean): WindowOperator {
  return defineWindow({
    name,
    description,
    ...NUMBERING,
    plan: ({ name, order }) => ({
      field: { name, type: "u32" },
      inputs: order,
      start: (keys, { values }) => (length) => {
        for (let row = 0, rank = 1; row < length; row++) {
          if (row > 0 && !tiesWithPrevious(keys, row)) rank = dense ? rank + 1 : row + 1;
          values[row] = rank;
        }
      },
    }),
  });
}

export const rank: WindowOperator = defineRank(
  "WIN_RANK",
  "The rank by the order keys. Ties share a rank and leave a gap: 1, 1, 3.",
  false,
);

export const denseRank: WindowOperator = defineRank(
  "WIN_DENSE_RANK",
  "The rank by the order keys. Ties share a rank and leave no gap: 1, 1, 2.",
  true,
);
