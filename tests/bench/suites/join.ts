export const JOIN = undefined;
