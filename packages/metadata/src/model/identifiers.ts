/** What generated code cannot declare: the language's words, and the names that it uses itself. */
const RESERVED = `any arguments as await bigint boolean break case catch class const continue debugger default delete do
  else enum eval export extends false finally for function if implements import in instanceof interface let never new
  null number object package private protected public return static string super switch symbol this throw true try
  typeof undefined unknown var void while with yield Array Date IReturn IReturnVoid Map Object Partial Record Set
  Uint8Array eventsOf message streamOf wire z`.split(/\s+/);

/** Gives out identifiers, each once. */
export class IdentifierPool {
  readonly #taken = new Set(RESERVED);

  claim(wanted: string): string {
    const stem = wanted.replace(/\P{ID_Continue}/gu, "_").replace(/^(?![\p{ID_Start}_])/u, "_");
    let name = stem;
    for (let count = 2; this.#taken.has(name); count++) name = `${stem}${count}`;
    this.#taken.add(name);
    return name;
  }
}

/** `unit price` becomes `UnitPrice`. */
export function pascalCase(text: string): string {
  return text.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());
}

/** `Zoo.Pets+Dog, Zoo` is a `Dog`. */
export function shortName(typeName: string): string {
  return typeName.replace(/,.*/s, "").replace(/^.*[.+]/s, "");
}
