/** Makes an identifier: `sales-2024` becomes `Sales2024`, with a number after it for as long as that is taken. */
export function titleOf(name: string, isTaken: (title: string) => boolean): string {
  const words = name.match(/[\p{L}\p{N}]+/gu) ?? [];
  const title = words.map((word) => word.replace(/^./u, (first) => first.toUpperCase())).join("");
  const stem = /^\p{L}/u.test(title) ? title : `Rows${title}`;
  let unique = stem;
  for (let number = 2; isTaken(unique); number++) unique = `${stem}${number}`;
  return unique;
}
