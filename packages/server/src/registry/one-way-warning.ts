import type { MessageInfo } from "@aerogram/contract";
import { formatPath, oneWaySteps } from "@aerogram/text";

/** A step that masks a value would seem to work, since our clients run it, while any other caller saw the value. */
export function oneWayWarningOf({ name, response }: MessageInfo): string | undefined {
  const steps = response ? oneWaySteps(response) : [];
  if (!steps.length) return undefined;
  const places = steps.map(({ kind, path }) => `${kind} of ${path.length ? formatPath(path) : "the whole"}`);
  return (
    `${name}: the host does not run the one-way steps of a response (${places.join(", ")}), so callers are sent ` +
    "what the handler returns. Mask values in the handler, and convert them with z.codec"
  );
}
