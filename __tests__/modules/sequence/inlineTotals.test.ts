import { F } from 'anyfield';
import { count, list, max, mean, min, Sequence, sum } from 'anyfield/sequence';
import { Decimal } from 'decimal.js';
import fc from 'fast-check';
import { check } from '../../support/property';

const plain = fc.oneof(
  fc.double(),
  fc.integer(),
  fc.constantFrom(0.1, -0, 0, 1e16, null, undefined),
);
const unusual = fc.constantFrom(5n, new Decimal('0.5'), 'text', new Date(0));
const rowOf = (value) => fc.record({ key: fc.nat(4), a: value, b: plain });

function outcomeOf(rows, columns) {
  try {
    return Sequence(rows)
      .summarize(columns)
      .collect()
      .map((row) => ({ ...row, all: undefined }));
  } catch (error) {
    return error.message;
  }
}

// `list` has no inline form, so a summary with it uses the ordinary accumulators from the start.
test('inline totals are those of the accumulators, also where a value makes them change over', () =>
  check(
    fc.property(
      fc.array(rowOf(fc.oneof({ arbitrary: plain, weight: 30 }, unusual)), {
        maxLength: 40,
        size: 'max',
      }),
      fc.subarray(
        Object.entries({
          key: F.key,
          n: count(),
          some: count(F.a),
          sum: sum(F.a),
          mean: mean(F.b),
          min: min(F.a),
          max: max(F.b),
        }),
        { minLength: 1 },
      ),
      fc.boolean(),
      (rows, entries, isStreamed) => {
        const columns = Object.fromEntries(entries);
        expect(outcomeOf(isStreamed ? rows.values() : rows, columns)).toEqual(
          outcomeOf(rows, { ...columns, all: list(F.b) }),
        );
      },
    ),
    1000,
  ));
