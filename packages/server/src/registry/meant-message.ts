// Our clients end `Accept` with a `messageRange`, since one URL can match the routes of several messages.

const MESSAGE_RANGE = /application\/x\.aerogram\s*;\s*message="?([\w-]+)/i;

/** What stands for a message in an `Accept` header: its name, or a hash of it. */
export function messageTokenIn(accept: string | string[] | undefined): string | undefined {
  const text = typeof accept === "string" ? accept : accept?.join();
  return text?.includes(";") ? MESSAGE_RANGE.exec(text)?.[1] : undefined;
}
