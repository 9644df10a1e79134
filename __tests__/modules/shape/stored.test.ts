// People store shapes. Entries may be added to `stored.json`, and none may be changed or removed.
import { readFileSync } from 'node:fs';
import { parse, ParseError } from 'anyfield/text';

const stored = JSON.parse(readFileSync(`${__dirname}/stored.json`, 'utf8'));

test.each(stored)('the shape $shape', ({ shape, rows, gives, refuses }) => {
  for (const [text, results] of gives) expect(rows.map(parse(text, { shape }))).toEqual(results);
  for (const text of refuses) expect(() => parse(text, { shape })).toThrow(ParseError);
});
