/** Reverses a registration. */
export type Undo = () => void;

/** Adds an entry to a list, and returns the function that removes it. Both call `changed`. */
export function addWithUndo<Entry>(list: Entry[], entry: Entry, changed = (): void => {}): Undo {
  list.push(entry);
  changed();
  return () => {
    if (list.includes(entry)) list.splice(list.indexOf(entry), 1);
    changed();
  };
}
