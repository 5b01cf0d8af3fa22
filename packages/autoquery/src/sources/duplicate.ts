import { ServiceError } from "@aerogram/contract";

export function duplicateError(cause?: unknown): ServiceError {
  return new ServiceError(409, "Another row has the same key, or another value that must be unique.", {
    errorCode: "Duplicate",
    cause,
  });
}
