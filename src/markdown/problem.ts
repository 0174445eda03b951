/** Something to tell the writer, as one plain sentence, with the place that it is about. */
export interface Warning {
  message: string;
  /** From the vault's root. */
  path?: string;
  /** Counted from 1. */
  line?: number;
}

/** A fault in the writer's files or request, as opposed to a bug. It is shown without a stack trace. */
export class Problem extends Error implements Warning {
  constructor(
    message: string,
    readonly path?: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

export function describe({ message, path, line }: Warning): string {
  return path ? `${path}${line ? `:${line}` : ""}: ${message}` : message;
}

/** What something thrown says for itself. */
export function reasonOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Likewise, with the file and line of a `Problem`. */
export function describeError(error: unknown): string {
  return error instanceof Problem ? describe(error) : reasonOf(error);
}

export function formatNumber(count: number): string {
  // Not toLocaleString: starting Intl takes longer than joining a whole book.
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}
