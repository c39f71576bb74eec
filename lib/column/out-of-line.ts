/**
 * Keeps a hot loop in a function of its own. V8's middle tier copies a small callee into its caller,
 * where the loop earns no credit towards the top tier: once a batch, it then runs several times
 * slower for thousands of batches. A call through a proxy is never copied.
 */
export function outOfLine<Loop extends (...args: never[]) => unknown>(loop: Loop): Loop {
  return new Proxy(loop, {});
}
