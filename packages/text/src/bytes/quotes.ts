const PIECE = 8192;

/** Makes one quote of each pair, in a text whose quotes are all doubled. */
export function undoubleQuotes(text: string, quote = '"'): string {
  if (text.length > PIECE) return undoubleInPieces(text, quote);
  let undoubled = "";
  let start = 0;
  const pair = quote + quote;
  for (let at = text.indexOf(pair); at >= 0; at = text.indexOf(pair, start)) {
    undoubled += text.slice(start, at + 1);
    start = at + 2;
  }
  return undoubled + text.slice(start);
}

/** Slower, but each join above keeps tens of bytes, and a long text may have millions of quotes. */
function undoubleInPieces(text: string, quote: string): string {
  let undoubled = "";
  for (let at = 0; at < text.length; at += PIECE) {
    const parts = text.slice(at, at + PIECE).split(quote + quote);
    undoubled += parts.join(quote);
    // The piece has ended between the two of a pair.
    if (parts.at(-1)?.endsWith(quote)) at++;
  }
  return undoubled;
}
