const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const FIELD_VALUE = /^[\t\x20-\x7e\x80-\xff]*$/;

/** The headers of a response. A mistake is thrown at whoever makes it, rather than when the response is sent. */
export class ResponseHeaders {
  /** By lower-case name. The pipeline writes its own headers here directly. */
  readonly values: Record<string, string | string[]> = { vary: "Accept" };
  #sent = false;

  get(name: string): string | undefined {
    const key = name.toLowerCase();
    return Object.hasOwn(this.values, key) ? [this.values[key]].flat().join(", ") : undefined;
  }

  set(name: string, value: string | undefined): void {
    if (this.#sent) throw new Error(`The header ${name} was set after the response's headers had been sent`);
    if (!TOKEN.test(name)) throw new TypeError(`${JSON.stringify(name)} cannot name a header`);
    if (!FIELD_VALUE.test(value ?? ""))
      throw new TypeError(`The header ${name} cannot hold line breaks or characters beyond Latin-1`);
    const { values } = this;
    const key = name.toLowerCase();
    if (value === undefined) delete values[key];
    else if (key === "set-cookie") ((values[key] ??= []) as string[]).push(value);
    else if (key === "vary") values[key] = [...new Set(`${this.get(key) ?? ""},${value}`.match(/[^\s,]+/g))].join(", ");
    else values[key] = String(value);
  }

  /** Returns the headers to be sent, and refuses any more. */
  seal(): Record<string, string | string[]> {
    this.#sent = true;
    return this.values;
  }
}
