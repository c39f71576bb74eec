export const FRAME = undefined;
