import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { tenReports } from '../../types/tenReports';

const orders = fc
  .sample(
    fc.record({
      customerId: fc.nat(20),
      region: fc.constantFrom('north', 'south', 'west'),
      email: fc.constantFrom(' Ada@Example.org', 'bo@example.ORG ', 'cy@example.com'),
      // No order falls in February or March.
      day: fc
        .oneof(fc.nat(30), fc.integer({ min: 91, max: 150 }))
        .map((n) => new Date(Date.UTC(2024, 0, 1 + n)).toISOString().slice(0, 10)),
      total: fc.integer({ min: 1, max: 500 }),
      paid: fc.boolean(),
    }),
    { seed: 1, numRuns: 200 },
  )
  .map((order, id) => ({ id, ...order }));
const customers = Array.from({ length: 15 }, (_, id) => ({ id, country: id % 2 ? 'AT' : 'DE' }));

test.each(Object.entries(tenReports(orders, customers)))(
  '%s gives what its twin gives',
  (_, { chain, twin }) => {
    expect(chain().length).toBeGreaterThan(1);
    expect(chain()).toEqual(twin());
  },
);

test('each chain is shorter than its twin', () => {
  const source = readFileSync(`${__dirname}/../../types/tenReports.ts`, 'utf8');
  const pairs = [...source.matchAll(/ {6}chain:(.*?)\n {6}twin:(.*?)\n {4}\},/gs)];
  const lengths = pairs.map((pair) => pair.slice(1).map((code) => code.replace(/\s/g, '').length));
  expect(lengths).toHaveLength(10);
  expect(lengths.filter(([chain, twin]) => chain > twin)).toEqual([]);
});
