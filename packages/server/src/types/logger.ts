/** Where a host reports what callers are not told. `console` is one. */
export interface Logger {
  error(message: string, cause?: unknown): void;
  warn(message: string): void;
}
