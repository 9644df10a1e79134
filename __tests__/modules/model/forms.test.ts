import { F } from 'anyfield';
import { field, model } from 'anyfield/model';
import { issuesOf, read } from '../../support/fields';

const Query = model({
  page: field.int({ default: 1 }),
  ids: field.array({ from: 'id', of: field.int() }),
  tags: field.array({ from: F.tag, default: [] }),
  name: field.nullString({ from: F.first.add(F.last) }),
});

function formData(text) {
  const form = new FormData();
  for (const [key, value] of new URLSearchParams(text)) form.append(key, value);
  return form;
}

describe.each([
  ['URLSearchParams', (text) => new URLSearchParams(text)],
  ['FormData', formData],
])('%s', (_name, make) => {
  test('is read like an object, and an array field takes every value of its key', () => {
    expect(
      Query.parse(make('id=1&page=2&id=2&id=3&tag=[1]&first=a&last=b&other=1&other=2')),
    ).toEqual({ page: 2, ids: [1, 2, 3], tags: ['[1]'], name: 'ab' });
    expect(Query.parse(make('id=7&page='))).toEqual({ page: 1, ids: [7], tags: [], name: null });
  });

  test('a repeated key for any other field is an issue', () => {
    expect(issuesOf(Query, make('page=1&page=2&id=1&id=x&first=a&first=b&last=c'))).toEqual([
      'page: is given 2 times, but takes one value: send it once',
      'ids.1: "x" is not a number',
      'name: is given 2 times, but takes one value: send it once',
    ]);
  });

  test('has no special keys', () => {
    const Row = model({ ['__proto__']: field.array(), constructor: field(), get: field() });
    expect(Object.values(Row.parse(make('__proto__=a&__proto__=b')))).toEqual([
      ['a', 'b'],
      null,
      null,
    ]);
  });

  test('gives parse the list', () => {
    const Row = model({ id: field.array({ of: field.int(), parse: F.flatMap(F.split(',')) }) });
    expect(Row.parse(make('id=1,2&id=3')).id).toEqual([1, 2, 3]);
  });
});

test('a file in a form is passed on as it is', async () => {
  const form = new FormData();
  form.append('file', new Blob(['text']));
  expect(await model({ file: field() }).parse(form).file.text()).toBe('text');
});

test('single makes a list of a lone value', () => {
  const ids = field.array({ of: field.int(), single: true });
  expect(['7', 7, ['7', '8'], '', null].map((value) => read(ids, value))).toEqual([
    [7],
    [7],
    [7, 8],
    null,
    null,
  ]);
  expect(read(field.array({ single: true }), '[1]')).toEqual(['[1]']);
});
