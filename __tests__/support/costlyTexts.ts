// Texts that are grown toward cost: each step is one that copies, repeats or goes through a value.
import fc from 'fast-check';

export const DOUBLE = '.apply(F.add(F))';

const zeros = fc.integer({ min: 2, max: 300 }).map((length) => `[${Array(length).fill(0)}]`);

const start = fc.oneof(
  fc.constantFrom('F.id', 'F.title', 'F.tags', 'lit(5e-324).toString(2)', 'lit(3n).toString()'),
  fc.integer({ min: 1, max: 3000 }).map((length) => `lit("${'a'.repeat(length)}")`),
  zeros.map((list) => `lit(${list})`),
);

const plainStep = fc.constantFrom(
  DOUBLE,
  '.apply(F.mul(F))',
  '.apply(F.orElse(1).sub(1).sub(F))',
  '.apply(F.gt(0).ifElse(F, F))',
  '.apply(tuple(F, F))',
  '.apply(tuple(F, F).toString())',
  '.apply(tuple(F).map(F.add(F))[0])',
  '.apply(tuple(F, 1).map(outer(F)))',
  '.apply(F.add(F).includes(F.add("b")).or(F))',
  '.apply(rollup([1, 2], list(outer(F))))',
  '.apply(rollup([F, F], countDistinct(F)).and(F))',
  '.toString().toUpperCase()',
  '.toString().trim()',
  '.add(F.title)',
  '.toString().apply(F.replaceAll("", F))',
  '.toString().apply(F.split("").join(F))',
  '.toString().split("").map(outer(F)).toString()',
  '.apply(entries(record({ a: F, b: F })).map(F.value).toString())',
  '.apply(rollup([F, F], last(F.add(F))))',
);

const repeated = (step) =>
  fc.tuple(step, fc.integer({ min: 1, max: 14 })).map(([text, times]) => text.repeat(times));

const { steps } = fc.letrec((tie) => ({
  steps: fc.array(tie('step'), { minLength: 1, maxLength: 3 }).map((parts) => parts.join('')),
  step: fc.oneof(
    { maxDepth: 3 },
    repeated(plainStep),
    // `slice` hides the list's length from the checks at loading.
    fc
      .tuple(zeros, fc.constantFrom('', '.slice()'), tie('steps'))
      .map(
        ([list, hiding, inner]) =>
          `.apply(lit(${list})${hiding}.some(outer(F)${inner}.gt(F).eq(2)).or(F))`,
      ),
    fc
      .tuple(zeros, tie('steps'))
      .map(([list, inner]) => `.apply(lit(${list}).every(outer(F)${inner}.gt(F)))`),
  ),
}));

export const costlyText = fc.tuple(start, steps).map((parts) => parts.join(''));
