// Our clients end `Accept` with a `messageRange`, since one URL can match the routes of several messages.

const MESSAGE_RANGE = /application\/x\.aerogram\s*;\s*message="?([\w-]+)"?(?:\s*;\s*vars="?(\d+))?/i;

/** What an `Accept` header says of the message that its sender means. */
export interface MeantMessage {
  /** Its name, or a hash of it. */
  readonly token: string;
  /** How many values the caller has put into the path, at least. */
  readonly variables: number;
}

export function meantMessageIn(accept: string | string[] | undefined): MeantMessage | undefined {
  const text = typeof accept === "string" ? accept : accept?.join();
  const found = text?.includes(";") && MESSAGE_RANGE.exec(text);
  return found ? { token: found[1]!, variables: Number(found[2] ?? 0) } : undefined;
}
