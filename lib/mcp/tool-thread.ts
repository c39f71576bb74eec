/**
 * A thread that runs tools. It starts from this module's own address, so that it needs no entry of
 * its own in a bundle or an executable.
 */

import type { Progress } from "../threads/job.ts";
import { type Answer, callTool } from "./call-tool.ts";
import type { ToolName } from "./tool.ts";
import { type McpOptions, Workspace } from "./workspace.ts";

export const THREAD_URL: string = import.meta.url;
export const THREAD_NAME = "pulse-tools";

export type Order =
  | { readonly name: ToolName; readonly args: object; readonly options: McpOptions }
  | "cancel"
  | "time out";

export type Report = "ready" | { readonly progress: Progress } | { readonly answer: Answer };

interface Scope {
  readonly name?: string;
  onmessage: (event: MessageEvent<Order>) => void;
  postMessage(report: Report): void;
}

function serve(scope: Scope): void {
  let end = new AbortController(), workspace: Workspace | undefined;
  scope.onmessage = async ({ data: order }) => {
    if (order === "cancel") return end.abort();
    if (order === "time out") return end.abort(new DOMException("", "TimeoutError"));
    const { signal } = end = new AbortController();
    const onProgress = (progress: Progress): void => scope.postMessage({ progress });
    workspace ??= new Workspace(order.options);
    const answer = await callTool(order.name, order.args, workspace, { signal, onProgress });
    scope.postMessage({ answer });
  };
  scope.postMessage("ready");
}

const scope = self as unknown as Scope;
if (scope.name === THREAD_NAME) serve(scope);
