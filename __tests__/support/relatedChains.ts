// Random expressions and chains over related tables. A "table" here is any row that has the usual
// columns, and the rows and lists in its `ones` and `manys`. `roots` has the table of `F`, and then those further out.
import { F, outer, record, tuple } from 'anyfield';
import {
  count,
  countDistinct,
  list,
  max,
  mean,
  min,
  rank,
  rollup,
  running,
  sum,
} from 'anyfield/sequence';
import { TIMES, WORDS } from './relatedTables';

export function expressionsBy({ pick, any, below }) {
  const has = (relations) => Object.keys(relations).length > 0;
  function follow(from, relations) {
    const [name, table] = pick(...Object.entries(relations));
    return [from[name], table];
  }

  /** An expression for a row, and its table. */
  function row(roots, depth) {
    if (depth <= 0) return [F, roots[0]];
    function one() {
      const [from, table] = row(roots, depth - 1);
      return has(table.ones) ? follow(from, table.ones) : [from, table];
    }
    function item() {
      const [items, table] = rows(roots, depth - 1);
      return [pick(items.at(-1), items[0], items.at(1)), table];
    }
    function around() {
      const [from, table] = row(roots.slice(1), depth - 1);
      return [outer(from), table];
    }
    return any(() => [F, roots[0]], one, one, one, below(2) && item, roots.length > 1 && around);
  }

  /** Likewise for a list of rows. */
  function rows(roots, depth) {
    let [from, table] = row(roots, depth - 1);
    while (!has(table.manys)) [from, table] = follow(from, table.ones);
    const [items, target] = follow(from, table.manys);
    return depth > 0 && !below(3)
      ? [items.filter(test([target, ...roots], depth - 1)), target]
      : [items, target];
  }

  /** `use` is given a list, and what `make` makes for its item. */
  const overItems = (roots, depth, make, use) =>
    depth > 0 &&
    (() => {
      const [items, table] = rows(roots, depth - 1);
      return use(items, make([table, ...roots], depth - 1));
    });
  const column =
    (roots, depth, ...names) =>
    () =>
      row(roots, depth)[0][pick(...names)];
  const someItem = (items, value) => items.map(value).at(pick(0, -1));

  const number = (roots, depth) =>
    any(
      column(roots, depth, 'n', 'price'),
      column(roots, depth, 'n', 'price'),
      depth > 0 && (() => rows(roots, depth)[0].length),
      depth > 0 &&
        (() =>
          number(roots, depth - 1)
            .orElse(1)
            .add(number(roots, depth - 1))),
      overItems(roots, depth, number, (items, value) =>
        rollup(items, pick(sum, min, max, countDistinct)(value)),
      ),
      overItems(roots, depth, test, (items, passes) => rollup(items, pick(count(), count(passes)))),
      overItems(roots, depth, number, someItem),
    );

  const text = (roots, depth) =>
    any(
      column(roots, depth, 'title'),
      () => row(roots, depth)[0].title.orElse('none'),
      overItems(roots, depth, text, (items, value) =>
        pick(rollup(items, max(value)), someItem(items, value)),
      ),
    );

  const test = (roots, depth) =>
    any(
      () => number(roots, depth)[pick('gt', 'lte', 'eq', 'ne')](pick(0, 1, 2, 1.5)),
      () =>
        text(roots, depth)[pick('eq', 'ne', 'gt')](
          any(
            () => pick(...WORDS),
            () => text(roots, depth),
          ),
        ),
      () => row(roots, depth)[0].at[pick('gte', 'eq')](pick(...TIMES)),
      () =>
        any(
          () => row(roots, depth)[0],
          () => rows(roots, depth)[0],
        ).isNil(),
      () => row(roots, depth)[0],
      depth > 0 && (() => test(roots, depth - 1).not()),
      depth > 0 && (() => test(roots, depth - 1)[pick('and', 'or')](test(roots, depth - 1))),
      overItems(roots, depth, test, (items, passes) => items[pick('some', 'every')](passes)),
      overItems(roots, depth, test, (items, passes) => items[pick('some', 'every')](passes).not()),
      overItems(roots, depth, number, (items, value) =>
        items.map(value)[pick('contains', 'includes')](2),
      ),
    );

  function tags(roots, depth) {
    const [from, table] = row(roots, depth);
    const kept = from.tags.filter(F.ne(outer(from.title)));
    return table.columns
      ? pick(from.tags, kept, kept.map(record({ tag: F })), kept.at(-1), kept.length)
      : from.at;
  }

  const value = (roots, depth) =>
    any(
      ...[number, text, tags].map((make) => () => make(roots, depth)),
      () => row(roots, depth)[0],
      () => rows(roots, depth)[0],
      () => row(roots, depth)[0].at,
      overItems(roots, depth, value, (items, part) =>
        items.map(pick(part, record({ part, n: F.n }), tuple(part, 1))),
      ),
      overItems(roots, depth, value, (items, part) => items.map(record({ part, one: 1 })).at(0)),
      overItems(roots, depth, number, (items, part) => rollup(items, pick(list, mean)(part))),
      overItems(roots, depth, test, (items, passes) => items[pick('some', 'every')](passes)),
    );

  const key = (roots) =>
    any(
      () => number(roots, 1),
      () => text(roots, 1),
      column(roots, 1, 'at', 'price', 'title'),
    );
  const order = (roots) => key(roots)[pick('asc', 'desc')](pick({}, { missing: 'first' }));
  return { row, rows, number, text, test, value, key, order };
}

/** A list of steps, each as its name and then its arguments. */
export function randomSteps(start, choices) {
  const { pick, any, below } = choices;
  const { row, rows, number, text, test, value, key, order } = expressionsBy(choices);
  const steps = [];
  let table = start;

  function map() {
    const [[r, one], [l, many]] = [row([table], 2), rows([table], 2)];
    const parts = {
      n: number([table], 1),
      price: F.price,
      title: text([table], 1),
      at: r.at,
      r,
      l,
    };
    steps.push(['map', record(parts)]);
    table = { ones: { r: one }, manys: { l: many } };
  }
  function unnest() {
    const [name, item] = pick(...Object.entries(table.manys));
    const manys = Object.fromEntries(
      Object.entries(table.manys).filter(([other]) => other !== name),
    );
    steps.push(['unnest', F[name], { keepEmpty: !below(2) }]);
    table = { ...table, ones: { ...table.ones, [name]: item }, manys };
  }
  function summarize() {
    const [[from], [l]] = [row([table], 1), rows([table], 1)];
    steps.push(['map', record({ price: from.price, title: text([table], 1), at: F.at, l })]);
    steps.push([
      'summarize',
      { title: F.title, n: count(), price: sum(F.price), at: max(F.at), most: max(F.l.length) },
    ]);
    table = undefined;
  }
  function annotate() {
    const options = { by: key([table]), order: order([table]) };
    steps.push(['annotate', { n: rank(), price: running(sum(number([table], 1))) }, options]);
  }
  const filter = () => steps.push(['filter', test([table], 2)]);
  const sort = () => steps.push(['sort', order([table]), ...(below(2) ? [order([table])] : [])]);
  const slice = () => sort() && steps.push(['drop', below(2)], ['take', 2 + below(6)]);
  const distinct = () => steps.push(['distinct', key([table])]);

  for (let left = below(4); left > 0 && table; left--)
    any(
      filter,
      filter,
      sort,
      slice,
      map,
      Object.keys(table.manys).length && unnest,
      summarize,
      annotate,
      distinct,
    );
  if (!table) return [...steps, ...pick([], [['sort', F.n.desc()]])];
  return [
    ...steps,
    ...any(
      () => [],
      () => [['map', value([table], 2)]],
      () => [['map', value([table], 3)]],
      () => [['map', tuple(key([table]), key([table]))], ['distinct']],
      () => [
        [
          'summarize',
          { key: key([table]), total: sum(number([table], 2)), other: max(number([table], 2)) },
        ],
      ],
    ),
  ];
}

export const withSteps = (start, steps) =>
  steps.reduce((chain, [name, ...args]) => chain[name](...args), start);
