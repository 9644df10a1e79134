// Texts that users have stored. Every later release loads each with this result, so lines are only ever added.

export const OPTIONS = {
  functions: { double: (n) => n * 2, idOf: (row) => row.id, sum: (a, b) => a + b },
  methods: ['map', 'reduce', 'add', 'toJSON'],
  regexps: true,
};

const at = new Date('2024-03-01T10:20:30.400Z');
const local = new Date(2024, 2, 1, 10, 20, 30, 400);

/** As `stringify` writes them: the text, a row, and the result. */
export const WRITTEN = [
  ['F', 5, 5],
  ['F.user.login', { user: { login: 'ada' } }, 'ada'],
  ['F.user.login', { user: null }, undefined],
  ['F["first name"][0]', { 'first name': 'Ada' }, 'A'],
  ['F.größe["-1"]', { größe: { '-1': 3 } }, 3],
  ['fromPath(["a", "then"]).b', { a: { then: { b: 1 } } }, 1],
  ['toSField(idOf)', { id: 7 }, 7],
  ['F.a.add(toSField(idOf))', { a: 1, id: 7 }, 8],
  ['tuple(F.a, 1)', { a: 2 }, [2, 1]],
  ['F.a.eq(tuple(1, 2))', { a: [1, 2] }, true],
  ['F.a.in([F.b, 1])', { a: 2, b: 2 }, true],
  ['record({ n: F.a, "b c": 1 })', { a: 2 }, { n: 2, 'b c': 1 }],
  ['F.a.eq({ n: F.b })', { a: { n: 1 }, b: 1 }, true],
  ['asNumber(F.a)', { a: ' 1.5' }, 1.5],
  ['asDate("2024-03-01")', {}, new Date('2024-03-01')],
  ['F.a.some(F.eq(outer(F.b)))', { a: [1, 2], b: 2 }, true],
  ['F.a.map(F.map(outer(outer(F.b))))', { a: [[1]], b: 2 }, [[2]]],

  ['F.add(2)', 7, 9],
  ['F.sub(2)', 7, 5],
  ['F.mul(2)', 7, 14],
  ['F.div(2)', 7, 3.5],
  ['F.floorDiv(2)', -7, -4],
  ['F.mod(2)', -7, -1],
  ['F.pow(2)', 7, 49],
  ['F.pow(64n)', 2n, 18446744073709551616n],
  ['F.neg()', 7, -7],
  ['F.abs()', -7, 7],
  ['F.eq(null)', undefined, true],
  ['F.ne("a")', null, true],
  ['F.gt(7)', 7, false],
  ['F.gte(7)', 7, true],
  ['F.lt(7)', null, false],
  ['F.lte(7)', 7, true],
  ['F.between(1, 7)', 7, true],
  ['F.a.and(F.b, 3)', { a: 1, b: 0 }, 0],
  ['F.a.or(F.b, 3)', { a: '', b: 0 }, 3],
  ['F.not()', '', true],
  ['F.isNil()', 0, false],
  ['F.orElse("none")', null, 'none'],
  ['F.ifElse("yes", "no")', 0, 'no'],
  ['F.switch([[1, "one"], [2, F.neg()]], "many")', 2, -2],
  ['F.in([1, 2])', 2, true],
  ['F.contains("b")', ['a', 'b'], true],
  ['F.get("a", 0)', {}, 0],
  ['F.scores.get(F.chosen)', { scores: { a: 4 }, chosen: 'a' }, 4],
  ['F.apply(double)', 4, 8],
  ['F.apply(sum, 3)', 4, 7],
  ['F.a.apply(F.mul(F))', { a: 3 }, 9],
  ['F.as("Name")', 1, 1],
  ['F.invoke("add", 1)', { add: (n) => n + 1 }, 2],
  ['F.invoke("toJSON")', at, '2024-03-01T10:20:30.400Z'],

  ['lit([true, false, null, undefined])', {}, [true, false, null, undefined]],
  [
    'lit([0, -0, -1.5, 1e+21, 1e-7, NaN, Infinity, -Infinity])',
    {},
    [0, -0, -1.5, 1e21, 1e-7, NaN, Infinity, -Infinity],
  ],
  ['lit(-9007199254740993n)', {}, -9007199254740993n],
  [String.raw`lit("\"\\\n\u0000\u2028\ud800 é😀'")`, {}, `"\\\n\0\u2028\ud800 é😀'`],
  ['lit(new Date("2024-03-01T10:20:30.400Z"))', {}, at],
  ['lit(new Date("-000001-01-01T00:00:00.000Z")).getTime()', {}, -62198755200000],
  ['lit(new Date(NaN)).getTime()', {}, NaN],
  ['lit({ a: {}, "b-c": [[]] })', {}, { a: {}, 'b-c': [[]] }],
  ['lit({ ["__proto__"]: 1 })', {}, JSON.parse('{"__proto__":1}')],
  ['lit(new Set([1, "a"]))', {}, new Set([1, 'a'])],
  ['lit(new Map([[1, [2]]]))', {}, new Map([[1, [2]]])],
  [String.raw`lit(/^a[/]\/\d/i).test(F)`, 'A//1', true],
  ['F.match(/b+/)[0]', 'abbc', 'bb'],
  ['F.search(/b/)', 'abc', 1],
  ['F.eq(lit(double))', OPTIONS.functions.double, true],

  [
    'tuple(F.startsWith("a"), F.endsWith("a"), F.includes("b"), F.indexOf("c"))',
    'abc',
    [true, false, true, 2],
  ],
  ['tuple(F.slice(-2), F.substring(0, 1), F.at(-1), F.charAt(1))', 'abc', ['bc', 'a', 'c', 'b']],
  ['tuple(F.trim(), F.trimStart(), F.trimEnd())', ' a ', ['a', 'a ', ' a']],
  ['tuple(F.toLowerCase(), F.toUpperCase())', 'Aß', ['aß', 'ASS']],
  ['F.toString()', 5n, '5'],
  ['F.has(1)', new Set([1]), true],
  [
    'tuple(F.every(F.gt(1)), F.filter(F.gt(1)), F.toReversed())',
    [1, 2, 3],
    [false, [2, 3], [3, 2, 1]],
  ],
  [
    'tuple(F.find(F.gt(1)), F.findIndex(F.gt(1)), F.findLast(F.gt(1)), F.findLastIndex(F.gt(1)))',
    [1, 2, 3],
    [2, 1, 3, 2],
  ],
  ['F.toSorted(F.desc())', [1, 10, 9], [10, 9, 1]],
  ['F.map(double).reduce(sum, 1)', [1, 2], 7],
  ['tuple(F.getTime(), F.toISOString())', at, [1709288430400, '2024-03-01T10:20:30.400Z']],
  [
    'tuple(F.getUTCFullYear(), F.getUTCMonth(), F.getUTCDate(), F.getUTCDay())',
    at,
    [2024, 2, 1, 5],
  ],
  [
    'tuple(F.getUTCHours(), F.getUTCMinutes(), F.getUTCSeconds(), F.getUTCMilliseconds())',
    at,
    [10, 20, 30, 400],
  ],
  ['tuple(F.getFullYear(), F.getMonth(), F.getDate(), F.getDay())', local, [2024, 2, 1, 5]],
  [
    'tuple(F.getHours(), F.getMinutes(), F.getSeconds(), F.getMilliseconds())',
    local,
    [10, 20, 30, 400],
  ],

  // As much work as the limits allow.
  [`F${'.apply(F.add(F))'.repeat(6)}`, 1, 64],
  ['F.a.some(outer(F.b).some(F.id.eq(outer(F.id))))', { a: [{ id: 1 }], b: [{ id: 1 }] }, true],
  [`${'F.or('.repeat(256)}7${')'.repeat(256)}`, 0, 7],
  ['tuple(round(F), round(F, 2), round(F, -1))', 15.005, [15, 15.01, 20]],
  [
    'tuple(startOf(F, "month"), startOf(F, "week", { timeZone: "Asia/Tokyo", weekStart: "sunday" }))',
    '2024-03-30T20:00Z',
    ['2024-03-01', '2024-03-31'],
  ],
  [
    'tuple(rollup(F.a, count()), rollup(F.a, count(F.gt(outer(F.b)))), rollup([F.b, 9], max(F)))',
    { a: [1, 5], b: 2 },
    [2, 1, 9],
  ],
  [
    'tuple(rollup(F, mean(F)), rollup(F, median(F)), rollup(F, min(F)), rollup(F, countDistinct(F)), rollup(F, list(F)))',
    [1, 1, null, 4],
    [2, 1, 1, 2, [1, 1, 4]],
  ],
  [
    'tuple(rollup(F, first(F)), rollup(F, last(F)), rollup(F, quantile(F, 0.25)), rollup(F, stddev(F)))',
    [null, 5, 1, 3],
    [null, 3, 2, 2],
  ],
  ['tuple(floor(F), ceil(F))', -1.5, [-2, -1]],
  [
    'tuple(datePart(F, "weekday"), datePart(F, "hour", { timeZone: "Asia/Tokyo" }))',
    '2024-03-31T20:00Z',
    [7, 5],
  ],
  [
    'tuple(parseDate(F.a, "DD.MM.YYYY"), parseDate(F.b, "seconds"), parseDate(F.c, "YYYY/MM/DD HH:mm", { timeZone: "Asia/Tokyo" }))',
    { a: '27.02.2024', b: 60, c: '1970/01/01 09:00' },
    ['2024-02-27', new Date(60_000), new Date(0)],
  ],
  ['entries(parseJSON(F))', '{"id":9007199254740993}', [{ key: 'id', value: 9007199254740993n }]],
  ['F.replaceAll("-", "/").split("/").map(F.add("!")).join(" ")', 'a-b/c', 'a! b! c!'],
];

/** As people type them. */
export const TYPED = [
  ['rollup( F , countDistinct( F , ) , )', [1, 1], 1],
  ["  F . a\n\t.in( [ 'x' , 'it\\'s' , ] , ) ;", { a: "it's" }, true],
  ['(F?.a?.["b"]).eq((1))', { a: { b: 1 } }, true],
  ['F["a"]["eq"](1)', { a: 1 }, true],
  [
    'lit([.5, 5., 1E3, 1_000, 0xff, 0o7, 0b11, 0x10n, - 1])',
    {},
    [0.5, 5, 1000, 1000, 255, 7, 3, 16n, -1],
  ],
  [String.raw`lit('\x41\u{1F600}\t\v\b\f\r\0\/')`, {}, 'A😀\t\v\b\f\r\0/'],
  ["lit({ 'a': 1, 2: 2, new: 3, })", {}, { a: 1, 2: 2, new: 3 }],
  [
    'tuple(new Date(0), new Date("1970-01-01"), new Date("1970-01-01T01:00+01:00"))',
    {},
    Array(3).fill(new Date(0)),
  ],
  ['tuple(new Set(), new Map())', {}, [new Set(), new Map()]],
  ['tuple(F._A(double), F.q_in([1]), lit([2]).q_contains(F))', 1, [2, true, false]],
  ['fromPath("a.0")', { a: [4] }, 4],
  ['F.add(idOf)', 1, undefined],
];

/** The text, some rows, and those rows sorted. */
export const ORDERS = [
  ['F.asc()', [10, null, 9], [9, 10, null]],
  ['F.desc({ missing: "first" })', [9, null, 10], [null, 10, 9]],
  ['F.asc({ locale: "de", numeric: true })', ['b', 'ä10', 'ä9'], ['ä9', 'ä10', 'b']],
  ['by(F.length.desc(), F.asc())', ['b', 'aa', 'a'], ['aa', 'a', 'b']],
];
