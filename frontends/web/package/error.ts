/** The kinds of failure, as dg_status has them. */
export type ErrorCode = (typeof errorCodes)[number];

/** In the order of dg_status, after DG_OK. */
const errorCodes = [
  "module",
  "setting",
  "argument",
  "character",
  "memory",
  "format",
  "version",
  "mismatch",
  "io",
] as const;

/** What every call throws when it fails. The message is the C library's. */
export class DotglassError extends Error {
  override readonly name = "DotglassError";

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** @internal */
export function errorOfStatus(status: number, message: string): DotglassError {
  return new DotglassError(errorCodes[status - 1] ?? "io", message);
}

/** @internal */
export function messageOf(thrown: unknown): string {
  return thrown instanceof Error ? thrown.message : String(thrown);
}
