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
