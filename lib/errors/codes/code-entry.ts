/** The next step that mends an error or settles a warning. */
export interface Fixup {
  /** The kind of change, for programs. */
  readonly action:
    | "FIX_INPUT"
    | "FIX_REQUEST"
    | "REMOVE_PARAM"
    | "REPLACE_FIELD"
    | "REPLACE_OPERATOR"
    | "REPORT"
    | "REQUIRES_RESCHEMA"
    | "RETRY"
    | "SET_DEFAULT";
  /** The change, in words. */
  readonly hint: string;
}

/** One row of the table of codes. */
export interface CodeEntry extends Fixup {
  /** What the code means, whatever the occasion. */
  readonly message: string;
}
