/** The lines of what `verify` rejects with. */
export const problemsOf = (table) =>
  table.verify().then(
    () => [],
    (error) => error.message.split('\n- ').slice(1),
  );
