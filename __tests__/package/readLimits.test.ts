import { runInNode } from '../support/node';

const CAPPED = ['--max-old-space-size=128'];

test.each([
  ['readJSON', '{"a":"', 'x', 'more than 32000000 characters'],
  ['readJSON', '{"a":[', '1,', 'more than 32000000 characters'],
  ['readJSON', '', '1', 'more than 32000000 characters'],
  ['readJSON', '', '[', 'nests more than 1000 deep'],
  ['readJSON', '', '{"a":', 'nests more than 1000 deep'],
  ['readCSV', '', 'x', 'more than 32000000 characters'],
  ['readCSV', 'a,b\n1,"', 'x\n', 'more than 32000000 characters'],
  ['readCSV', 'a,b\n1,"', '""', 'more than 32000000 characters'],
  ['readCSV', 'a,b\n1,x', '"', 'more than 32000000 characters'],
  ['readCSV', 'a,b\n', ',', 'more than 100000 cells'],
])('%s refuses %j and then %j without end, in little memory', (reader, start, piece, message) => {
  const source = `
    import { ${reader} } from 'anyfield/read';
    function* endless() {
      yield ${JSON.stringify(start)};
      for (;;) yield Buffer.from(${JSON.stringify(piece)}.repeat(10_000));
    }
    try {
      for await (const row of ${reader}(endless()));
    } catch (error) {
      console.log(JSON.stringify(error.name + error.message));
    }`;
  expect(runInNode(source, CAPPED)).toMatch(new RegExp(`^ReadError.*${message}`));
});

test('a value that is kept does not keep its chunk', () => {
  const source = `
    import { readCSV } from 'anyfield/read';
    function* chunks() {
      yield 'key,filler\\n';
      for (let i = 0; i < 4_000; i++) yield Buffer.from(\`a rather long key \${i},\${'x'.repeat(1_000)}\\n\`.repeat(60));
    }
    const keys = new Set();
    for await (const row of readCSV(chunks())) keys.add(row.key);
    console.log(keys.size);`;
  expect(runInNode(source, CAPPED)).toBe(4_000);
});
