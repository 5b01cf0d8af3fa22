/** A plain form is enough: the host names the file by the request's `filename`. */
export function Download() {
  return (
    <section className="card">
      <h2>Download</h2>
      <form className="download" action="/todos">
        <input name="filename" aria-label="File name" defaultValue="my-todos" maxLength={100} autoComplete="off" />
        <select name="format" aria-label="File type">
          <option value="csv">.csv</option>
          <option value="xlsx">.xlsx</option>
        </select>
        <button>Download</button>
      </form>
    </section>
  );
}
