// Inserts with the driver alone, in statements of many rows. The number of rows has to be a multiple of a commit's.
import Libsql from "libsql";

export const ROWS_PER_COMMIT = 1000;
const ROWS_PER_STATEMENT = 500;

export function placeInserter(path: string): { add(cells: (string | number)[]): void; close(): void } {
  const driver = new Libsql(path);
  driver.exec("pragma synchronous = full");
  const insert = driver.prepare(
    `insert into places values ${Array(ROWS_PER_STATEMENT).fill("(?,?,?,?,?,?,?)").join()}`,
  );
  const parameters: (string | number)[] = [];
  let count = 0;
  return {
    add(cells) {
      if (count++ % ROWS_PER_COMMIT === 0) driver.exec("begin");
      for (const cell of cells) parameters.push(cell);
      if (count % ROWS_PER_STATEMENT === 0) insert.run(parameters.splice(0));
      if (count % ROWS_PER_COMMIT === 0) driver.exec("commit");
    },
    close: () => void driver.close(),
  };
}
