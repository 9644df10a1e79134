/** All the rows, page by page. `between` runs after each page. */
export async function paged(query, size, between = () => {}) {
  const rows = [];
  let after;
  do {
    const page = await query.page({ size, after });
    expect(rows.push(...page.rows)).toBeLessThan(1000);
    after = page.next;
    if (after) expect([page.rows.length, after]).toEqual([size, expect.stringMatching(/^[\w-]+$/)]);
    await between();
  } while (after);
  return rows;
}
