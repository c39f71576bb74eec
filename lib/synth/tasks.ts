export const SYNTH_TASKS = {};
