// Declarations that fit PostgreSQL's catalogue, but not the rows.
import { usePostgres } from '../../support/engines';

const engine = usePostgres();
const run = async (...statements) => {
  for (const statement of statements) await engine.run(statement, []);
};
const verify = (name, type) => engine.dialect(engine.run).table(name, { v: type }).verify();

let count = 0;

test.each([
  ['float8', 'number', '1.5', 'NaN', 'holds NaN in 1 row'],
  ['real', 'number', 'Infinity', 'NaN', 'holds NaN in 1 row'],
  ['numeric', 'decimal', '1.5', 'NaN', 'declare it as "decimal?"'],
  ['numeric(5)', 'int?', '1', 'NaN', 'holds NaN'],
  ['date', 'date', '9999-12-31', 'infinity', 'holds infinity'],
  ['date', 'date?', '0001-01-01', '0044-03-15 BC', 'outside the years 1 to 9999'],
  ['timestamptz', 'timestamp', '2024-03-01 10:00Z', '-infinity', 'holds infinity'],
  ['timestamp', 'timestamp?', '0001-01-01', 'infinity', 'holds infinity'],
  ['inet', 'text', '10.0.0.0/8', '10.0.0.1', 'other text than PostgreSQL prints'],
])(
  'a %s column that is declared as %s may hold %s, but not %s',
  async (sqlType, type, good, bad, problem) => {
    const name = `checked${++count}`;
    await run(
      `CREATE TABLE ${name} (v ${sqlType} NOT NULL)`,
      `INSERT INTO ${name} VALUES ('${good}')`,
    );
    await verify(name, type);
    await run(`INSERT INTO ${name} VALUES ('${bad}')`);
    await expect(verify(name, type)).rejects.toThrow(problem);
  },
);

test('NaN is fine where it is declared as missing', async () => {
  await run('CREATE TABLE gaps (v float8 NOT NULL)', `INSERT INTO gaps VALUES ('NaN')`);
  await expect(verify('gaps', 'number?')).resolves.toBeUndefined();
});

test("a null gets past a domain's NOT NULL", async () => {
  await run('CREATE DOMAIN required AS int NOT NULL', 'CREATE TABLE domains (v required)');
  await verify('domains', 'int');
  await run('INSERT INTO domains VALUES ((SELECT v FROM domains WHERE false))');
  await expect(verify('domains', 'int')).rejects.toThrow('v is NULL in 1 row');
});

test('a null gets into a table through one that inherits from it', async () => {
  const [{ version }] = await engine.run(
    `SELECT current_setting('server_version_num')::int AS version`,
    [],
  );
  // Since version 18, a child cannot drop a constraint that it has inherited.
  await (version >= 180000
    ? run(
        'CREATE TABLE parent (v int NOT NULL NO INHERIT)',
        'CREATE TABLE child () INHERITS (parent)',
      )
    : run(
        'CREATE TABLE parent (v int NOT NULL)',
        'CREATE TABLE child () INHERITS (parent)',
        'ALTER TABLE child ALTER v DROP NOT NULL',
      ));
  await verify('parent', 'int');
  await run('INSERT INTO child VALUES (NULL)');
  await expect(verify('parent', 'int')).rejects.toThrow('v is NULL in 1 row');
});
