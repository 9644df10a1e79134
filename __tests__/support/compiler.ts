import { relative } from 'node:path';
import currentTs from 'typescript';
import { ROOT } from './data';

export const STRICT = {
  strict: true,
  noEmit: true,
  target: currentTs.ScriptTarget.ES2023,
  module: currentTs.ModuleKind.NodeNext,
  types: ['node'],
};

export const STRICTEST = {
  ...STRICT,
  noUncheckedIndexedAccess: true,
  noPropertyAccessFromIndexSignature: true,
  exactOptionalPropertyTypes: true,
};

/** The compiler's complaints about some files and about our built declarations. */
export function typeErrors(files, options, sources = {}, ts = currentTs) {
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => sources[name] ?? ts.sys.readFile(name);
  const program = ts.createProgram([...files, ...Object.keys(sources)], options, host);
  const ours = program.getSourceFiles().filter((file) => !file.fileName.includes('node_modules'));
  const diagnostics = [
    ...program.getOptionsDiagnostics(),
    ...ours.flatMap((file) => program.getSyntacticDiagnostics(file)),
    ...ours.flatMap((file) => program.getSemanticDiagnostics(file)),
    ...(options.declaration ? program.getDeclarationDiagnostics() : []),
  ];
  return diagnostics.map(({ file, start, messageText }) => {
    const line = file && file.getLineAndCharacterOfPosition(start).line + 1;
    const place = file ? `${relative(ROOT, file.fileName)}:${line}` : 'options';
    return `${place} ${ts.flattenDiagnosticMessageText(messageText, '\n').slice(0, 600)}`;
  });
}
