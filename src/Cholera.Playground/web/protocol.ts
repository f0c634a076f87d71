// The messages between the page and its worker. Engine/*.cs defines and documents the same shapes.

export const modes = ["expression", "program"] as const;
export const semantics = ["c17", "norrish", "asm", "montages", "pmc"] as const;
export const targets = ["lp64", "ilp32", "llp64", "lp32", "lp64be"] as const;

export type Mode = (typeof modes)[number];
export type Semantics = (typeof semantics)[number];
export type Target = (typeof targets)[number];
export type Verdict = "defined" | "undefined" | "invalid" | "unspecified" | "unknown";

export interface Question {
  mode: Mode;
  text: string;
  semantics: Semantics;
  target: Target;
  stdin: string;
}

export interface Mark {
  from: number;
  to: number;
  line: number;
  excerpt: string;
  label: string;
}

export interface Remark {
  kind: "invalid" | "undefined" | "unsupported" | "limit" | "warning";
  message: string;
  clause: string | null;
  help: string | null;
  marks: Mark[];
  calls: Mark[];
  fault: number | null;
}

export interface OutcomeRow {
  summary: string;
  orders: string[];
  stdout: string;
  stderr: string;
  hasRoute: boolean;
}

export interface Answer {
  verdict: Verdict;
  isComplete: boolean;
  remarks: Remark[];
  outcomeCount: number;
  outcomes: OutcomeRow[];
  deciding: Mark[];
  assumed: string[];
  tried: string | null;
  when: string | null;
  conditions: Remark[];
  states: number;
  steps: number;
  text: string;
}

export interface Move {
  path: number[];
  kind: "stay" | "fire" | "undo" | "choice" | "end" | "outcome" | "fault";
  index: number;
  showsStatements: boolean;
}

export interface Candidate {
  rule: string;
  from: number | null;
  to: number | null;
  effect: number | null;
  source: Mark | null;
  next: string | null;
  isUndefined: boolean;
}

export interface Line {
  length: number;
  rule: string | null;
  term: string;
  pending: string[];
  depth: number;
}

export interface Picture {
  path: number[];
  starts: string[];
  function: string;
  callers: string[];
  term: string;
  candidates: Candidate[];
  pending: string[];
  references: string[];
  updates: string[];
  variables: { name: string; value: string; was: string | null }[];
  stdout: string;
  stderr: string;
  history: Line[];
  hasEarlier: boolean;
  end: { summary: string | null; remark: Remark | null } | null;
  isAtLimit: boolean;
}

export interface Stepped {
  picture: Picture | null;
  notice: string | null;
}

export interface Outlook {
  outcomes: number[];
  faults: number[];
}

export interface DrawnState {
  id: string;
  parent: string | null;
  edge: string | null;
  choices: number[];
  outcome: number | null;
  fault: number | null;
}

export interface Drawing {
  dot: string | null;
  states: DrawnState[];
  notice: string | null;
}

export interface Table {
  columns: { semantics: Semantics; verdict: Verdict; outcomeCount: number; isPartial: boolean }[];
  rows: { outcome: OutcomeRow | null; fault: Remark | null; under: Semantics[] }[];
  rowCount: number;
  reasons: string[];
}

/** The engine's exports. Each takes its arguments, and gives its result, as JSON. */
export interface Calls {
  Check(question: Question): Answer;
  Report(question: Question): string;
  Step(question: Question, move: Move): Stepped;
  Draw(question: Question, folds: boolean): Drawing;
  Compare(question: Question): Table;
  Foresee(question: Question, path: number[]): Outlook[] | null;
}

export interface Request {
  name: keyof Calls;
  arguments: string[];
}

export type Progress = { kind: "loading"; fraction: number } | { kind: "searching"; states: number; steps: number };

export type Reply = Progress | { kind: "ready" } | { kind: "result"; json: string } | { kind: "failure"; message: string };
