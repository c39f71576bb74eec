import { dirname, resolve } from "node:path";
import { pulseError } from "../errors/pulse-error.ts";
import { fromEnvironment, importsFolder, type PulseOptions } from "../host.ts";
import { parseTtl } from "../ingest/managed/ttl.ts";
import { Jail, type JailRules } from "../storage/jail.ts";
import { isWithin, realLocation } from "../storage/paths.ts";

/** How the MCP server runs. */
export interface McpOptions extends Omit<PulseOptions, "fs"> {
  /** The one folder that tools write in. Required, unless `PULSE_DATA_DIR` is set. */
  readonly dataDir?: string;
  /** A second folder that tools may read. The default is the working directory, unless that is a root. */
  readonly importSourceJailRoot?: string;
  /** Leaves out the tools that write, and changes nothing in the data directory. */
  readonly readOnly?: boolean;
  /** Names the fields of the last table opened in the schemas of tools. The default is true. */
  readonly bindOnOpen?: boolean;
  /** The seconds that one call may take. The default is 300, and 0 is no limit. */
  readonly timeoutSeconds?: number;
  /** Stops the server. */
  readonly signal?: AbortSignal;
  /** Receives the start-up notice and faults of the protocol. The default is standard error. */
  readonly log?: (line: string) => void;
}

const DEFAULT_TIMEOUT_SECONDS = 300;
const LONGEST_TIMEOUT_SECONDS = 1_000_000;

/** The checked settings of a server, and the bounds of its tools. */
export class Workspace {
  readonly dataDir: string;
  readonly readOnly: boolean;
  readonly bindOnOpen: boolean;
  readonly timeoutSeconds: number;
  readonly jail: Jail;
  /** Plain data, from which another thread makes the same workspace. */
  readonly options: McpOptions;
  readonly #rules: JailRules;

  constructor(options: McpOptions) {
    const given = options.dataDir || fromEnvironment("PULSE_DATA_DIR");
    if (!given) {
      const message = "data directory required: set PULSE_DATA_DIR or pass --data-dir";
      throw pulseError("CLI_INPUT", message, {}, "Name the folder that holds your tables.");
    }
    const dataDir = this.dataDir = existingFolder(given, "data directory");
    const importsDir = importsFolder(options), pool = realLocation(resolve(dataDir, importsDir));
    if (!isWithin(realLocation(dataDir), dirname(pool)) || pool === dirname(pool)) {
      const message = `the folder of managed imports, ${JSON.stringify(importsDir)}, ` +
        "must lie below the data directory";
      throw pulseError("PROCESSING_CONFIG", message, {}, "Change or unset PULSE_IMPORTS_DIR.");
    }
    const ttl = options.importTtl || fromEnvironment("PULSE_IMPORT_TTL");
    if (ttl) parseTtl(ttl, "PULSE_IMPORT_TTL");
    this.readOnly = options.readOnly ?? false;
    this.bindOnOpen = options.bindOnOpen ?? true;
    this.timeoutSeconds = Math.min(
      options.timeoutSeconds ?? DEFAULT_TIMEOUT_SECONDS,
      LONGEST_TIMEOUT_SECONDS,
    );
    const sourceRoot = sourceRootOf(options.importSourceJailRoot);
    this.#rules = { dataDir, sourceRoot, pool: this.readOnly ? undefined : importsDir };
    this.options = { ...options, dataDir, importsDir, signal: undefined, log: undefined };
    this.jail = new Jail(this.#rules);
  }

  /** Settings under which the one new file `output` may be written, besides managed imports. */
  settings(output?: string): PulseOptions {
    const fs = output === undefined ? this.jail : new Jail({ ...this.#rules, output });
    return { ...this.options, fs };
  }
}

function sourceRootOf(given: string | undefined): string | undefined {
  if (given) return existingFolder(given, "import jail");
  // Desktop hosts start their servers in the root, which would open the whole disk.
  const current = Deno.cwd();
  return dirname(current) === current ? undefined : current;
}

function existingFolder(path: string, what: string): string {
  const location = resolve(path);
  try {
    if (Deno.statSync(location).isDirectory) return location;
  } catch {
    // The same advice serves.
  }
  const message = `the ${what} ${JSON.stringify(location)} is not a folder`;
  throw pulseError("DATA_FILE", message, { path }, "Make the folder, or name another.");
}
