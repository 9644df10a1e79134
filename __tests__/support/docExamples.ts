import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from 'node:util';
import ts from 'typescript';
import { ROOT } from './data';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const fenced = (text, language) =>
  [...text.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\`$`, 'gms'))]
    .map(([, body]) => body)
    .join('');

export const pageFiles = ['README.md', ...filesIn('docs', '.md')];

const anchorsOf = (file) =>
  [...read(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

export const brokenLinks = (file) =>
  [...read(file).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([\w-]+))?\)/g)]
    .filter(([, path, anchor]) => {
      const target = path ? join(dirname(file), path) : file;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(target).includes(anchor));
    })
    .map(([link]) => link);

/** A page's `ts` blocks are one program, and its `text` blocks are what that program prints. */
export const pages = pageFiles
  .map((file) => ({ file, code: fenced(read(file), 'ts'), output: fenced(read(file), 'text') }))
  .filter(({ code }) => code);

export const docComments = filesIn('src', '.ts').flatMap((file) =>
  [...read(file).matchAll(/@example\n(.*?)\*\//gs)].map(([, body]) => ({
    file,
    code: body.replace(/^ *\* ?/gm, ''),
  })),
);

/** Turns `x; // => y` and `x; // throws: message` into assertions. The comment may be on the next line. */
function withAssertions(code) {
  const { statements } = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  let claims = 0;
  const lines = statements.map((statement) => {
    const claim = /^\s*\/\/ (=>|throws:) (.*)/.exec(code.slice(statement.end));
    if (!claim) return statement.getText();
    claims++;
    const value = statement.expression.getText();
    if (claim[1] === '=>') return `expect(${value}).toEqual(${claim[2]});`;
    const failure = value.startsWith('await ')
      ? `await expect(async () => ${value}).rejects`
      : `expect(() => ${value})`;
    return `${failure}.toThrow(${JSON.stringify(claim[2])});`;
  });
  if (claims !== code.split(/\/\/ (?:=>|throws:) /).length - 1)
    throw new Error('A stated result follows no top-level statement.');
  return lines.join('\n');
}

/** Runs an example, checks its stated results and gives what it printed. */
export async function runExample(code, scope = {}) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2022 };
  const { outputText } = ts.transpileModule(withAssertions(code), { compilerOptions });
  let output = '';
  const console = { log: (...values) => (output += `${format(...values)}\n`) };
  const names = { ...scope, console, expect, require, exports: {} };
  await new Function(...Object.keys(names), `return (async () => {${outputText}\n})()`)(
    ...Object.values(names),
  );
  return output;
}
