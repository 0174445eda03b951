import { counted, type Warning } from "../../markdown/problem";

export interface Finding extends Required<Warning> {
  severity: "error" | "warning";
  /** What it is about, for programs: `missing-file`, `broken-link` and so on. */
  kind: string;
  /** Whether `fix` mends it. */
  fixable?: boolean;
}

/** What is wrong at an offset of a note. A check says that much, and the audit adds the file and line. */
export interface Flaw extends Pick<Finding, "severity" | "kind" | "message"> {
  at: number;
}

export function errorAt(at: number, kind: string, message: string): Flaw {
  return { severity: "error", kind, message, at };
}

export function warningAt(at: number, kind: string, message: string): Flaw {
  return { severity: "warning", kind, message, at };
}

export function isError({ severity }: Finding): boolean {
  return severity === "error";
}

export function summaryOf(findings: readonly Finding[]): string {
  const errors = findings.filter(isError).length;
  if (!findings.length) return "Nothing is amiss.";
  return `${counted(errors, "error")}, ${counted(findings.length - errors, "warning")}.`;
}

/** The first words of a text, to quote in a message. */
export function opening(text: string, length = 60): string {
  const chars = [
    ...text
      .trim()
      .slice(0, length * 4)
      .replace(/[\p{Cc}\s]+/gu, " "),
  ];
  return chars.length > length ? `${chars.slice(0, length).join("").trimEnd()}…` : chars.join("");
}
