// Each of these is kept for speed alone, and must do just what the plain way does.
import { F, toAST } from 'anyfield';
import fc from 'fast-check';
import { createShell } from '../../src/core/compile/shell';
import { CachedKeyIndex } from '../../src/internal/keys/CachedKeyIndex';
import { IdTable } from '../../src/internal/keys/IdTable';
import { KeyIndex } from '../../src/internal/keys/KeyIndex';
import { check } from '../support/property';

const odd = fc.constantFrom(
  0,
  -0,
  NaN,
  1n,
  '1',
  '__proto__',
  null,
  undefined,
  'x'.repeat(60),
  0.5,
  -1,
  16_384,
);

/** Some odd keys, before and after enough others to pass every threshold. */
const keys = fc
  .tuple(fc.array(odd), fc.constantFrom(10, 5_000, 40_000), fc.array(odd))
  .map(([before, count, after]) => [
    ...before,
    ...Array.from({ length: count }, (_, n) => [n, `key ${n}`, (n * 7) % count][n % 3]),
    ...after,
  ]);

test('IdTable numbers keys as a Map does', () => {
  const property = fc.property(keys, (all) => {
    const [table, map] = [new IdTable(), new Map()];
    return all.every((key, n) => {
      const isKnownAlike = table.idOf(key, undefined) === map.get(key);
      if (!map.has(key)) map.set(key, n);
      return isKnownAlike && table.idOf(key, n) === map.get(key);
    });
  });
  check(property, 30);
});

test('CachedKeyIndex numbers keys as KeyIndex does', () => {
  const property = fc.property(keys, (all) => {
    const [cached, plain] = [new CachedKeyIndex(), new KeyIndex()];
    return [...all, ...all].every(
      (key, n) => cached.idOf(key, n % 5 > 0) === plain.idOf(key, n % 5 > 0),
    );
  });
  check(property, 30);
});

test("an expression's own copy of the shell answers every call as the shared one does", () => {
  const parent = {};
  function shellFor(hotNode) {
    let rows = 0;
    const behaviour = {
      parent,
      record: (...args) => ['record', args],
      evaluator: () => (++rows > 2 ? (...args) => ['evaluate', args, rows] : undefined),
      interpret: (...args) => ['interpret', args],
      comparator:
        () =>
        (...args) => ['compare', args],
    };
    return createShell(behaviour, hotNode);
  }
  const argument = fc.constantFrom({}, { signal: { aborted: false } }, 'a', 1, null, undefined);
  const call = fc.tuple(fc.constantFrom(parent, undefined), fc.array(argument, { maxLength: 3 }));
  const property = fc.property(fc.array(call), (calls) => {
    const answers = (shell) => calls.map(([self, args]) => shell.apply(self, args));
    expect(answers(shellFor(toAST(F.a)))).toEqual(answers(shellFor(undefined)));
  });
  check(property);
});
