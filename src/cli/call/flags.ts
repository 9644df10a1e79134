// Parses the command line into a list of values for each flag.
import { parseArgs } from 'node:util';
import { nearest } from '../../internal/messages/nearest';
import type { SuggestedOption } from '../../internal/messages/Notice';
import { wrongCall } from './Failure';
import { shellWord } from './terminalText';

const SINGLE = [
  'from',
  'path',
  'delimiter',
  'decimal',
  'encoding',
  'skip',
  'limit',
  'pivot',
  'to',
  'time-zone',
  'input-zone',
  'header',
  'comment',
  'escape',
  'quote',
] as const;
const REPEATABLE = [
  'types',
  'missing',
  'unnest',
  'join',
  'on',
  'as',
  'where',
  'select',
  'annotate',
  'per',
  'having',
  'sort',
  'distinct',
  'drop',
  'param',
] as const;
const SWITCHES = [
  'no-header',
  'ragged',
  'skip-bad',
  'entries',
  'keep-empty',
  'shape',
  'describe',
  'raw',
  'verbatim',
  'strict',
  'help',
  'version',
] as const;

type Flag = (typeof SINGLE | typeof REPEATABLE | typeof SWITCHES)[number];
export type Flags = Partial<Record<Flag, string[]>>;

const FLAGS: readonly Flag[] = [...SINGLE, ...REPEATABLE, ...SWITCHES];
const isIn = (flags: readonly string[], name: string): name is Flag => flags.includes(name);

/** The names that other tools use for our flags. */
const OTHER_NAMES: ReadonlyMap<string, Flag> = new Map([
  ['filter', 'where'],
  ['columns', 'select'],
  ['fields', 'select'],

  ['order', 'sort'],
  ['order-by', 'sort'],
  ['head', 'limit'],
  ['n', 'limit'],

  ['sep', 'delimiter'],
  ['separator', 'delimiter'],
  ['tz', 'time-zone'],
  ['na', 'missing'],
  ['null', 'missing'],
  ['headerless', 'no-header'],
  ['names', 'header'],
  ['uniq', 'distinct'],
  ['unique', 'distinct'],
  ['exclude', 'drop'],
  ['omit', 'drop'],
  ['explode', 'unnest'],
  ['raw-output', 'raw'],
]);

/** Hints for other tools' flags that have no direct equivalent here. */
const HINTS: readonly (readonly [names: RegExp, hint: string])[] = [
  [/^group(-?by)?$/, "Name the groups beside an aggregate, as in --select 'city, count()'."],
  [
    /^(format|json|csv)$/,
    'The format of the output is set by --to, and that of the input by --from.',
  ],
  [/^(o|output)$/, 'To write a file, add > and its name. The format is set by --to.'],
];

function refuseUnknown(typed: string, name: string): never {
  const meant = OTHER_NAMES.get(name) ?? nearest(name, FLAGS);
  const hint = meant
    ? `Did you mean --${meant}?`
    : (HINTS.find(([names]) => names.test(name))?.[1] ?? 'See --help.');
  wrongCall(`There is no flag ${typed}. ${hint}`);
}

/** `parseArgs` in its strict mode would refuse `--sort -created`, so the checks are made here. */
export function readFlags(args: string[]): {
  files: string[];
  flags: Flags;
  wantsShortHelp: boolean;
} {
  const options = {
    ...Object.fromEntries(
      [...SINGLE, ...REPEATABLE].map((flag) => [flag, { type: 'string' } as const]),
    ),
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
    raw: { type: 'boolean', short: 'r' },
  } as const;
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Flags = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value } = token;
    if (!isIn(FLAGS, name)) refuseUnknown(rawName, name);
    if (isIn(SWITCHES, name)) {
      if (value !== undefined) wrongCall(`--${name} takes no value. Leave out =${value}.`);
    } else if (value === undefined || isIn(FLAGS, /^--([^=]*)/.exec(value)?.[1] ?? ''))
      wrongCall(`--${name} needs a value after it. See --help.`);
    if (isIn(SINGLE, name) && flags[name]) wrongCall(`--${name} is given twice. Give it once.`);
    (flags[name] ??= []).push(value ?? '');
  }
  const wantsShortHelp = tokens.some((token) => token.kind === 'option' && token.rawName === '-h');
  return { files: positionals, flags, wantsShortHelp };
}

/** The flag that stands for a reader's option, as it is typed. */
export function flagFor({ name, value }: SuggestedOption): string {
  switch (name) {
    case 'shape':
      return `--types ${shellWord(
        Object.entries(value)
          .map(([column, type]) => `${column}=${type}`)
          .join(','),
      )}`;
    case 'header':
      return '--no-header';
    case 'onBadRow':
      return '--skip-bad';
    case 'ragged':
    case 'entries':
      return `--${name}`;
    case 'missing':
      return `--missing ${shellWord(value.join(','))}`;
    default:
      return `--${name} ${shellWord(value === '\t' ? 'tab' : value === false ? 'none' : String(value))}`;
  }
}
