// Random expressions, each paired with a function that says the same in plain JavaScript. It shares
// no code with the package.
import { F, lit, outer, record, tuple } from 'anyfield';
import fc from 'fast-check';

const missing = (value) => value === null || value === undefined;

/** Two values are `eq` exactly when this text is the same for both. */
export function canonical(value) {
  if (missing(value)) return 'missing';
  if (value instanceof Date) return `date ${value.getTime()}`;
  if (Array.isArray(value)) return `[${value.map(canonical)}]`;
  if (typeof value === 'bigint') return canonical(Number(value));
  if (typeof value !== 'object') return `${typeof value} ${JSON.stringify(String(value))}`;
  return `{${Object.keys(value)
    .sort()
    .map((key) => `${key}:${canonical(value[key])}`)}}`;
}

const same = (a, b) => canonical(a) === canonical(b);
const guarded =
  (otherwise, fn) =>
  (...values) =>
    values.some(missing) ? otherwise : fn(...values);

function within(item, collection) {
  if (Array.isArray(collection)) return collection.some((element) => same(element, item));
  if (typeof collection === 'string') return typeof item === 'string' && collection.includes(item);
  const isKey = !missing(item) && typeof item !== 'object';
  return isKey && collection instanceof Object && Object.keys(collection).includes(String(item));
}

const isBlankText = (value) => typeof value === 'string' && value.trim() === '';
const counted = (value) => (value instanceof Date ? value.getTime() : value);
const arithmetic = (fn) =>
  guarded(undefined, (...values) =>
    values.some(isBlankText) ? undefined : fn(...values.map(counted)),
  );

/** A whole number beside a bigint becomes one. */
const joiningBigints = (fn) => (a, b) =>
  [a, b].some((value) => typeof value === 'bigint')
    ? fn(...[a, b].map((value) => (Number.isInteger(value) ? BigInt(value) : value)))
    : fn(a, b);

const TYPES = ['boolean', 'number', 'date', 'string', 'array', 'object', 'blank'];
function typeOf(value) {
  if (missing(value) || Number.isNaN(counted(value))) return 'blank';
  if (value instanceof Date) return 'date';
  return Array.isArray(value) ? 'array' : typeof value === 'bigint' ? 'number' : typeof value;
}

function sortOrder(a, b) {
  const type = typeOf(a);
  if (type !== typeOf(b)) return TYPES.indexOf(type) - TYPES.indexOf(typeOf(b));
  if (type === 'object' || type === 'blank') return 0;
  if (type !== 'array') return a < b ? -1 : Number(a > b);
  const orders = a.slice(0, b.length).map((item, i) => sortOrder(item, b[i]));
  return orders.find(Boolean) ?? a.length - b.length;
}

/** No text among these values is a date, so text meets only numbers. */
function relation(a, b) {
  const types = [typeOf(a), typeOf(b)].sort();
  if (types.includes('blank') || types.includes('object')) return NaN;
  if (types[0] === types[1]) return sortOrder(a, b) || (same(a, b) ? 0 : NaN);
  if (!types.includes('number') || types.includes('array') || [a, b].some(isBlankText)) return NaN;
  return Number(a) === Number(b) ? 0 : Number(a) - Number(b);
}

const UNARY = {
  neg: arithmetic((a) => -a),
  abs: arithmetic((a) => (typeof a === 'bigint' ? BigInt(Math.abs(Number(a))) : Math.abs(a))),
  not: (a) => !a,
  isNil: missing,
};
const BINARY = {
  add: guarded(undefined, (a, b) => joiningBigints((x, y) => x + y)(counted(a), counted(b))),
  sub: arithmetic(joiningBigints((a, b) => a - b)),
  mul: arithmetic(joiningBigints((a, b) => a * b)),
  div: arithmetic((a, b) => a / b),
  mod: arithmetic(joiningBigints((a, b) => a % b)),
  eq: same,
  ne: (a, b) => !same(a, b),
  gt: (a, b) => relation(a, b) > 0,
  gte: (a, b) => relation(a, b) >= 0,
  lt: (a, b) => relation(a, b) < 0,
  lte: (a, b) => relation(a, b) <= 0,
};
const LAZY = {
  and: (a, b) => (row) => a(row) && b(row),
  or: (a, b) => (row) => a(row) || b(row),
  orElse: (a, b) => (row) => a(row) ?? b(row),
};

const key = fc.constantFrom('a', 'b', 'length', '0');
const primitive = fc.constantFrom(
  null,
  undefined,
  0,
  -0,
  1,
  -3,
  2.5,
  NaN,
  2n,
  -5n,
  '',
  'a',
  'ab',
  '1',
  true,
  false,
);

export const value = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    { arbitrary: primitive, weight: 4 },
    fc.constantFrom(0, 1, NaN).map((time) => new Date(time)),
    fc.array(tie('value'), { maxLength: 2 }),
    fc.record({ a: tie('value'), b: tie('value') }, { requiredKeys: [], noNullPrototype: true }),
  ),
})).value;

export const row = fc.record({ a: value, b: value }, { noNullPrototype: true });

const pair = (expression, plain) => ({ expression, plain, toString: () => String(expression) });
const entry = (table) => fc.constantFrom(...Object.entries(table));
const from = (parts, build) => fc.tuple(...parts).map((values) => pair(...build(...values)));

export const program = fc.letrec((tie) => {
  const sub = tie('program');
  return {
    program: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      { arbitrary: from([fc.constantFrom('a', 'b')], (k) => [F[k], (r) => r?.[k]]), weight: 3 },
      { arbitrary: from([value], (v) => [lit(v), () => v]), weight: 2 },
      from([sub, key], (a, k) => [a.expression[k], (r) => a.plain(r)?.[k]]),
      from([sub, key], (a, k) => [a.expression.get(k), (r) => a.plain(r)?.[k]]),
      from([sub, entry(UNARY)], (a, [name, fn]) => [a.expression[name](), (r) => fn(a.plain(r))]),
      {
        arbitrary: from([sub, entry(BINARY), sub], (a, [name, fn], b) => [
          a.expression[name](b.expression),
          (r) => fn(a.plain(r), b.plain(r)),
        ]),
        weight: 4,
      },
      from([sub, entry(LAZY), sub], (a, [name, fn], b) => [
        a.expression[name](b.expression),
        fn(a.plain, b.plain),
      ]),
      from([sub, sub, sub], (a, b, c) => [
        a.expression.ifElse(b.expression, c.expression),
        (r) => (a.plain(r) ? b.plain(r) : c.plain(r)),
      ]),
      from([sub, sub, sub], (a, b, c) => [
        a.expression.between(b.expression, c.expression),
        (r) =>
          ((x, low, high) => BINARY.gte(x, low) && BINARY.lte(x, high))(
            a.plain(r),
            b.plain(r),
            c.plain(r),
          ),
      ]),
      from([sub, sub, sub], (a, b, c) => [
        a.expression.switch([[b.expression, c.expression]], 'other'),
        (r) => (same(a.plain(r), b.plain(r)) ? c.plain(r) : 'other'),
      ]),
      from([sub, fc.array(value)], (a, list) => [
        a.expression.in(list),
        (r) => within(a.plain(r), list),
      ]),
      from([sub, sub], (a, b) => [
        tuple(a.expression, b.expression).apply(F[0].contains(F[1])),
        (r) => [[a.plain(r), b.plain(r)]].map(([collection, item]) => within(item, collection))[0],
      ]),
      from([sub, entry(BINARY), sub], (a, [name, fn], b) => [
        a.expression.apply(F[name](outer(b.expression))),
        (r) => fn(a.plain(r), b.plain(r)),
      ]),
      from([sub], (a) => [record({ a: a.expression }), (r) => ({ a: a.plain(r) })]),
      from([sub], (a) => [a.expression.slice(1), (r) => a.plain(r)?.slice(1)]),
      from([sub, sub], (a, b) => [
        a.expression.map(b.expression),
        (r) => a.plain(r)?.map((item) => b.plain(item)),
      ]),
    ),
  };
}).program;
