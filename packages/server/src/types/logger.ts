/** Where a host reports what callers are not told. `console` is one, and so are the loggers of pino and winston. */
export interface Logger {
  error(message: string, cause?: unknown): void;
  warn(message: string): void;
}

/** pino takes an error among fields that come first, and drops one that follows the message. */
interface FieldsFirstLogger {
  error(fields: { err: unknown }, message: string): void;
}

/** Returns a logger that is sure to keep an error's cause. */
export function adaptLogger(logger: Logger): Logger {
  if (!(Symbol.for("pino.serializers") in logger)) return logger;
  return {
    error: (message, cause) => (logger as unknown as FieldsFirstLogger).error({ err: cause }, message),
    warn: (message) => logger.warn(message),
  };
}
