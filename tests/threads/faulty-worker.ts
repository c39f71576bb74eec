/** A worker whose tasks square their share, or fail in the way that the brief names. */

import { serve } from "../../lib/threads/serve.ts";

const FAULTS = {
  none() {},
  throws() {
    throw new Error("the task failed");
  },
  crashes() {
    setTimeout(() => {
      throw new Error("the worker died");
    });
    return new Promise(() => {});
  },
};

serve(self, {
  square: () => async (fault, share) => {
    await FAULTS[fault]();
    return { square: share * share, where: "worker" };
  },
});
