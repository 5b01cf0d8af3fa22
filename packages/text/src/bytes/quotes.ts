const PIECE = 8192;

/** Makes one quote of each pair, in a text whose quotes are all doubled. */
export function undoubleQuotes(text: string, quote = '"'): string {
  if (text.length <= PIECE) return text.split(quote + quote).join(quote);
  const quoteCode = quote.charCodeAt(0);
  // A replacement takes tens of bytes and of nanoseconds, and there may be millions.
  let undoubled = "";
  for (let at = 0; at < text.length; ) {
    const codes: number[] = [];
    while (at < text.length && codes.length < PIECE) {
      const code = text.charCodeAt(at);
      codes.push(code);
      at += code === quoteCode ? 2 : 1;
    }
    undoubled += String.fromCharCode(...codes);
  }
  return undoubled;
}
