// Migrates a CSV of US zip codes to JSON lines, and keeps the rows that it rejects.
// npx tsx examples/migrate-zipcodes.ts [file] [--encoding windows-1252] [--decimal ,] > zipcodes.jsonl
import { appendFileSync, createReadStream, mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { field, filters, model, type ValidationError, validators } from 'anyfield/model';
import { readCSV } from 'anyfield/read';
import { datasetPath } from './support/datasets.js';

let rejectsPath: string | undefined;
let rejected = 0;
let migrated = 0;

/** The library's hints name its options. Whoever runs this program has only its flags. */
const forCommandLine = (message: string): string =>
  message
    .replace(/the option encoding: "(.*)"/, '--encoding $1')
    .replace(/set decimal to ',' or '.'/g, 'give --decimal , or --decimal .')
    .replace(/you set decimal: '(.)'/g, 'you give --decimal $1')
    .replace(/: to read it without its (\S+), add filters: \[.*?\)]/g, ': take its $1 out')
    .replace(/, or give the field from or a default[^.]*/, '');

function keepRejected(error: ValidationError, row: string[], rowNumber: number): void {
  rejectsPath ??= join(mkdtempSync(join(tmpdir(), 'zipcodes-')), 'rejected.jsonl');
  appendFileSync(rejectsPath, `${JSON.stringify({ rowNumber, row, issues: error.issues })}\n`);
  console.error(forCommandLine(error.message));
  rejected++;
}

async function* migrate(): AsyncGenerator<string> {
  const { values, positionals } = parseArgs({
    options: { encoding: { type: 'string' }, decimal: { type: 'string' } },
    allowPositionals: true,
  });
  const decimal = values.decimal as '.' | ',' | undefined;
  const tidy = [
    filters.trim(),
    filters.custom((text: string) => text.normalize()),
    filters.toNull(),
  ];
  const degrees = (max: number): ReturnType<typeof validators.range>[] => [
    validators.range({ min: -max, max }),
  ];

  const ZipCode = model({
    zip: field.string({
      from: 'zip_code',
      key: true,
      unique: true,
      required: true,
      filters: tidy,
      validators: [
        validators.regex(
          /^\d{5}$/,
          'must have five digits (a spreadsheet drops leading zeros unless the column is text)',
        ),
      ],
    }),
    latitude: field.number({ name: 'lat', decimal, required: true, validators: degrees(90) }),
    longitude: field.number({ name: 'lon', decimal, required: true, validators: degrees(180) }),
    city: field.string({ required: true, filters: tidy }),
    state: field.string({
      required: true,
      filters: [...tidy, filters.upper()],
      validators: [validators.regex(/^[A-Z]{2}$/)],
    }),
    county: field.nullString({ filters: tidy }),
  });

  const file = createReadStream(positionals[0] ?? datasetPath('zipcodes.csv'));
  const rows = readCSV(file, { header: false, encoding: values.encoding });
  for await (const record of ZipCode.scan(rows, { header: true, onError: keepRejected })) {
    migrated++;
    yield `${JSON.stringify(ZipCode.emit(record))}\n`;
  }
}

try {
  await pipeline(migrate, process.stdout);
  if (migrated + rejected === 0) throw new Error('The file holds no rows of data.');
  if (rejected > 0) process.exitCode = 1;
} catch (error) {
  console.error(forCommandLine((error as Error).message));
  process.exitCode = 1;
}
console.error(
  `${migrated} rows migrated, ${rejected} rejected${rejectsPath ? ` and kept in ${rejectsPath}` : ''}.`,
);
