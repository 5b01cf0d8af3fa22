const PIECE = 8192;

/** Makes one quote of each pair, in a text whose quotes are all doubled. */
export function undoubleQuotes(text: string, quote = '"'): string {
  let undoubled = "";
  // In pieces, since a replacement takes tens of bytes, and there may be millions.
  for (let at = 0; at < text.length; at += PIECE) {
    const parts = text.slice(at, at + PIECE).split(quote + quote);
    undoubled += parts.join(quote);
    // The piece has ended between the two of a pair.
    if (parts.at(-1)?.endsWith(quote)) at++;
  }
  return undoubled;
}
