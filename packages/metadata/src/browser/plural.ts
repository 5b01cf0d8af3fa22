/** `1 row`, `1,200 rows`. The server's pages use it too, so that a script's count reads like the one it replaces. */
export function countWithNoun(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
