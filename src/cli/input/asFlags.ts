import { shellWord } from '../call/shellWord';

/** A reader's message ends in this where an option is the remedy. */
const OPTION =
  /give the option (\w+): (\d+|"(?:[^"\\]|\\.)*"|\{ (\S+|"(?:[^"\\]|\\.)*"): "(\w+)" \})\.$/;

const unquoted = (text: string): string => (text.startsWith('"') ? JSON.parse(text) : text);

/** A reader's message, with our flag where it names its option. */
export const asFlags = (message: string): string =>
  message
    .replace(/^(Line \d+: )The shape gives/, '$1--types gives')
    .replace(/where path needs|out of path\.$/, (words) => words.replace('path', '--path'))
    .replace(OPTION, (_all, name: string, value: string, column?: string, type?: string) =>
      column
        ? `add --types ${shellWord(`${unquoted(column)}=${type}`)}`
        : `add --${name} ${shellWord(unquoted(value).replace('\t', 'tab'))}`,
    );
