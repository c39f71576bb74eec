/** Awaited between the steps of long work. It lets other work run, and throws on cancellation. */
export type Checkpoint = () => Promise<void> | undefined;
