export const SYNTH = undefined;
