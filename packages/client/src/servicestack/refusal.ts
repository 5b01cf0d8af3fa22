import { TextError } from "@aerogram/text";

/** The error for a field whose value cannot reach the server unchanged. */
export function refusal(key: string, message: string): TextError {
  return new TextError("Unrepresentable", [{ code: "Unrepresentable", message, path: [key] }]);
}
