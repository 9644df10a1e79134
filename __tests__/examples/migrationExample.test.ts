import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { runProgram } from '../support/node';

const folder = mkdtempSync(join(tmpdir(), 'migration-'));
afterAll(() => rmSync(folder, { recursive: true }));

function migrate(bytes, ...options) {
  writeFileSync(join(folder, 'zipcodes.csv'), bytes);
  return runProgram('migrate-zipcodes', join(folder, 'zipcodes.csv'), ...options);
}

const CSV = 'zip_code,latitude,longitude,city,state,county\n00001,1.5,-2.25,Peña,nm,\n';
const RECORD = '{"zip":"00001","lat":1.5,"lon":-2.25,"city":"Peña","state":"NM","county":null}\n';

test('migrates the whole real file', async () => {
  const { status, stdout, stderr } = await runProgram('migrate-zipcodes');
  expect([status, stdout.split('\n').length - 1, stderr]).toEqual([
    0,
    42_049,
    '42049 rows migrated, 0 rejected.\n',
  ]);
});

test.each([
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${CSV.replaceAll(',', '\t')}`, 'utf16le'), []],
  [
    'a title, a byte-order mark and CRLF',
    `\uFEFFZip codes; all\n\n${CSV}`.replaceAll('\n', '\r\n'),
    [],
  ],
  [
    'semicolons and decimal commas',
    CSV.replaceAll(',', ';').replaceAll('.', ','),
    ['--decimal', ','],
  ],
  ['Windows-1252', Buffer.from(CSV, 'latin1'), ['--encoding', 'windows-1252']],
])('reads %s', async (_name, bytes, options) => {
  expect(await migrate(bytes, ...options)).toMatchObject({ status: 0, stdout: RECORD });
});

test('does not guess an encoding', async () => {
  expect(await migrate(Buffer.from(CSV, 'latin1'))).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringContaining('--encoding'),
  });
});

test('reports rejected rows by number, and keeps them', async () => {
  const { status, stdout, stderr } = await migrate(`${CSV}\n00002,91,0,Far,NM,\n`);
  expect([status, stdout, stderr]).toEqual([
    1,
    RECORD,
    expect.stringMatching(/^Row 4 \(zip "00002"\): latitude/),
  ]);
  const kept = /kept in (.*)\.$/m.exec(stderr)[1];
  expect(JSON.parse(readFileSync(kept, 'utf8'))).toMatchObject({
    rowNumber: 4,
    row: ['00002', '91', '0', 'Far', 'NM', ''],
  });
  rmSync(dirname(kept), { recursive: true });
});

const row = (zip, city) => `0000${zip},1.5,-2.25,${city},nm,\n`;
const citiesIn = (stdout) => stdout.match(/(?<="city":).*(?=,"state")/g).map(JSON.parse);

test('a stray byte is an error on its line, after the rows before it', async () => {
  const parts = [CSV, Buffer.from(row(2, 'Ba\xffd'), 'latin1'), row(3, 'Española')];
  const { status, stdout, stderr } = await migrate(
    Buffer.concat(parts.map((part) => Buffer.from(part))),
  );
  expect([status, citiesIn(stdout)]).toEqual([1, ['Peña']]);
  expect(stderr).toMatch(/^Line 3: These bytes are not UTF-8/);
});

test('reads quotes that do not end their cell', async () => {
  const { status, stdout } = await migrate(
    CSV + row(2, '"Fragile" box') + row(3, ' "A, B" ') + row(4, '6" nail'),
  );
  expect([status, citiesIn(stdout)]).toEqual([0, ['Peña', '"Fragile" box', 'A, B', '6" nail']]);
});

test('names the line on which an unclosed quote opens, and keeps the rows before it', async () => {
  expect(await migrate(CSV + row(2, '"Open') + row(3, 'C') + row(4, 'D'))).toMatchObject({
    status: 1,
    stdout: RECORD,
    stderr: expect.stringMatching(/^Line 3: A quote opens here and is never closed/),
  });
  expect((await migrate(CSV + row(2, '"Open') + row(3, '"C"'))).stderr).toMatch(
    /^Line 3: .*Close its quote/,
  );
});

test('matches other spellings of the header, and names its own flag for decimal commas', async () => {
  const text = CSV.replace('zip_code', 'Zip Code').replaceAll(',', ';').replaceAll('.', ',');
  const [, flag, mark] = /give (--decimal) (.)/.exec((await migrate(text)).stderr);
  expect(await migrate(text, flag, mark)).toMatchObject({ status: 0, stdout: RECORD });
});
