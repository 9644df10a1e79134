import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as core from 'anyfield';
import anyfield from 'anyfield/eslint';
import { Linter } from 'eslint';
import { parser } from 'typescript-eslint';
import { STRICT, typeErrors } from '../../support/compiler';
import { ROOT } from '../../support/data';
import { runInNode } from '../../support/node';

const HEAD = `import { by, F, lit, outer, SField, toFn, tuple, typed } from 'anyfield';\nimport { rollup, sum } from 'anyfield/sequence';\nconst P = SField('P');\n`;
const linter = new Linter();

describe.each([
  ['JavaScript', {}],
  ['TypeScript', { parser }],
])('in %s', (_language, languageOptions) => {
  const config = [anyfield.configs.recommended, { languageOptions }];
  const problems = (code, head = HEAD) =>
    linter
      .verify(head + code, config)
      .map(({ ruleId, message }) => ruleId?.replace('anyfield/', '') ?? message);
  const fixed = (code) => linter.verifyAndFix(HEAD + code, config).output.slice(HEAD.length);

  test.each([
    ["P.n.gt(1) && P.s.eq('b')", "P.n.gt(1).and(P.s.eq('b'))"],
    ['F.a || F.b && !F.c', 'F.a.or(F.b.and(F.c.not()))'],
    ['!(F.a && F.b && F.c)', '(F.a.and(F.b).and(F.c)).not()'],
    ['F.a ?? -1', 'F.a.orElse(-1)'],
    ["F.a.gt(1) ? 'big' : F.b", "F.a.gt(1).ifElse('big', F.b)"],
    ["F.a === 'x' || null != F.b", "F.a.eq('x').or(F.b.ne(null))"],
    ['(on ? F.a : F.b) && F.c', '(on ? F.a : F.b).and(F.c)'],
    ['F.a[F.k].b', 'F.a.get(F.k).b'],
    ['!tuple(F.a).length', 'tuple(F.a).length.not()'],
    ['!F.a.apply(parseInt, 2)', 'F.a.apply(parseInt, 2).not()'],
    ['(function(){return!F.a})()', '(function(){return F.a.not()})()'],
  ])('%s is fixed, to code that records all of it', (code, output) => {
    expect(problems(code).length).toBeGreaterThan(0);
    expect(fixed(code)).toBe(output);
    const scope = { ...core, P: core.SField('P'), on: true };
    expect(
      core.isSField(
        new Function(...Object.keys(scope), `return ${output}`)(...Object.values(scope)),
      ),
    ).toBe(true);
  });

  test.each([
    ['if (F.a) {}', 'no-native-operators'],
    ['if (!F.a) {}', 'no-native-operators'],
    ['while (F.a.gt(1)) {}', 'no-native-operators'],
    ['for (; F.a; ) {}', 'no-native-operators'],
    ['!!F.a', 'no-native-operators'],
    ['F.a && save()', 'no-native-operators'],
    ['on && F.a && F.b', 'no-native-operators'],
    ['F.a /* why */ && F.b', 'no-native-operators'],
    ['labels[F.k]', 'no-expression-keys'],
    ['F[F.k]()', 'no-expression-keys'],
    ...[
      'F[F.k]++',
      'delete F[F.k]',
      '[F[F.k]] = [1]',
      '({ a: F[F.k] } = {})',
      'new F[F.k]()',
      'for (F[F.k] of []);',
    ].map((code) => [code, 'no-expression-keys']),
    ['const a = on\n!F.a?.b', 'no-native-operators'],
    ['F.state === State.Open', 'no-native-operators'],
    ["const open = 'open'; open !== F.state", 'no-native-operators'],
    ["const states = { open: 'o' }; F.state == states.open", 'no-native-operators'],
    ['F.state.trim() === wanted', 'no-native-operators'],
    ["switch (F.state) { case 'open': }", 'no-native-operators'],
    ['rows.filter(P.closed.isNil)', 'no-uncalled-operators'],
    ['rows.sort(F.a.desc)', 'no-uncalled-operators'],
    ['by(F.a, F.b.c.asc)', 'no-uncalled-operators'],
    ['const isSmall = F.n.gt(1).not', 'no-uncalled-operators'],
    ["const test = (r) => r.n > 0 && P.title.eq('x')", 'no-expression-values'],
    ['rows.filter((r) => F.n.gt(r.least))', 'no-expression-values'],
    ['rows.some(function (r) { return r.on ? F.a : false; })', 'no-expression-values'],
    ['P.id.eq(`#${P.n}`)', 'no-expression-values'],
    ['P.id.in([`#${P.n}`])', 'no-expression-values'],
    ['F.k in labels', 'no-expression-keys'],
    ['P.reviewers.some(F.login.eq(P.user.login))', 'no-mixed-roots'],
    ['F.reviewers.some(P.login.in([F.author]))', 'no-mixed-roots'],
    ['const me = P.user.login; P.reviewers.some(F.login.eq(me))', 'no-mixed-roots'],
    ['const { user } = P; P.reviewers.some(F.login.eq(user.login))', 'no-mixed-roots'],
    ['const isMine = F.login.eq(P.author); P.reviewers.some(isMine)', 'no-mixed-roots'],
    ['P.teams.some(F.members.some(F.id.eq(P.id)))', 'no-mixed-roots'],
    ['P.items.toSorted(by(F.n.sub(P.n).desc()))', 'no-mixed-roots'],
    ['P.items.some(F.a.eq(outer(P.a)).and(P.b))', 'no-mixed-roots'],
    ['rollup(P.items, sum(F.n.mul(P.rate)))', 'no-mixed-roots'],
    ['typed((R) => R.items.some(F.n.gt(R.n)))', 'no-mixed-roots'],
    ['typed((R) => R.k in labels)', 'no-expression-keys'],
    ['rollup(F.items, sum(F.n)) in labels', 'no-expression-keys'],
  ])('%s is reported, and left as it is', (code, rule) => {
    expect(problems(code)).toEqual([rule]);
    expect(fixed(code)).toBe(code);
  });

  test.each([
    'chosen ?? F.name',
    'rollup(P.items, sum(F.n.mul(outer(P.rate))))',
    'typed((R) => R.items.some(typed((I) => I.n.gt(outer(R.n)))))',
    'on ? F.a : F.b',
    '(on && F.a) || F.b',
    'const key = on ? F.a : undefined; key ?? F.b',
    'let key = F.a; key = null; key ?? F.b',
    'const test = F.a.gt(1); test(row) && !F.a.gt(1)(row)',
    'F.a._F(row) || F.a.call(null, row) || F.a.apply(null, [row]) || toFn(F.a)(row) || F.then',
    '(F) => F.a && F.b',
    'key === F.a',
    'column.key === F.a',
    'const Keys = { name: F.name }; Keys.name === F.name',
    'rows.sort(F.desc)',
    'rows.map(F.product.desc).map(F.mood.neg)',
    'rows.filter(F.closed.isNil()).sort(F.a.desc())',
    'names.map((name) => F[name])',
    'rows.filter((row) => F.n.gt(1)(row))',
    'const atLeast = (query) => query.least > 0 && F.n.gt(query.least)',
    'F.a.as(`twice ${F.a}`)',
    'var t = F.kids.some(t)',
    'var a = F.kids.some(b), b = F.kids.some(a)',
    `const t0 = F.a${Array.from({ length: 40 }, (_, n) => `, t${n + 1} = t${n}.or(t${n})`).join('')}; F.kids.some(t40)`,
    'F[name].a[0]',
    'labels[`${F.a}`]',
    'const a = b, b = a; a && b',
    'F.labels.some(F.name.eq(F.alias))',
    'P.labels.some(F.name.eq("bug"))',
    'P.children.some(P.name)',
    'P.reviewers.some(F.login.eq(outer(P.user.login)))',
    'F.teams.some(P.tags.some(F.name))',
    'P.tags.includes(F.a.add(P.b))',
    'rows.some(F.a.eq(P.b))',
  ])('%s is left alone', (code) => {
    expect(problems(code)).toEqual([]);
  });

  test.each([
    "import { F as X } from 'anyfield';",
    "import * as all from 'anyfield'; const X = all.SF;",
    "const { F: X } = require('anyfield');",
    "const X = new (require('anyfield').SField)();",
    "const { fromPath } = await import('anyfield'); const X = fromPath('a');",
    "import { SField } from 'anyfield'; const { user: { team: X } } = SField();",
  ])('it follows %s', (head) => {
    expect(problems('!X.a', head)).toEqual(['no-native-operators']);
  });

  test("another package's F is left alone", () => {
    expect(problems('!F.a', "import { F } from 'ramda';")).toEqual([]);
  });
});

test("TypeScript's own syntax is seen through", () => {
  const code = 'const R = SField<Row>(); const a = R.a as Key; (a satisfies Key) && R.b!.c?.d';
  const { output } = linter.verifyAndFix(HEAD + code, [
    anyfield.configs.recommended,
    { languageOptions: { parser } },
  ]);
  expect(output).toContain('(a satisfies Key).and(R.b!.c?.d)');
});

test('our own examples are linted with the built plugin, which require loads too', () => {
  const source = `
    import { ESLint } from 'eslint';
    import { createRequire } from 'node:module';
    const code = "import { F } from 'anyfield';\\nconsole.log(!F.a);";
    const [{ messages }] = await new ESLint().lintText(code, { filePath: 'examples/new.ts' });
    const required = createRequire(process.cwd() + '/')('anyfield/eslint');
    console.log(JSON.stringify([messages.map(({ ruleId }) => ruleId), required.configs.recommended.name]));`;
  expect(runInNode(source)).toEqual([['anyfield/no-native-operators'], 'anyfield/recommended']);
});

test('the plugin and its config fit defineConfig', () => {
  const source = `
    import anyfield from 'anyfield/eslint';
    import { defineConfig } from 'eslint/config';
    export default defineConfig(anyfield.configs.recommended, { plugins: { anyfield } });`;
  expect(typeErrors([], STRICT, { [join(ROOT, 'config.ts')]: source })).toEqual([]);
});

test.each(['docs/libraries.md'])('the config in %s checks a TypeScript file', (page) => {
  const [config] = /\/\/ eslint\.config\.js[^`]+/.exec(readFileSync(join(ROOT, page), 'utf8'));
  const source = `${config.replace('export default', 'const overrideConfig =')}
    import { ESLint } from 'eslint';
    const code = "import { F } from 'anyfield';\\nexport const test: unknown = !F.a;";
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
    const [{ messages }] = await eslint.lintText(code, { filePath: 'new.ts' });
    console.log(JSON.stringify(messages.map(({ ruleId }) => ruleId)));`;
  expect(runInNode(source)).toEqual(['anyfield/no-native-operators']);
});
