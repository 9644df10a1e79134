import { refuse } from './TranslationError';

/** The values that every driver and query builder passes on unchanged. */
export type Bindable = string | number | null;

export interface Parameter {
  /** A boolean is never bound. Each dialect writes it out in its own way. */
  readonly value: Bindable | boolean;
}

/** Its precedence, which decides where it needs brackets. */
type Form = 'atom' | 'operation' | 'AND' | 'OR';

/** A piece of SQL. Its text holds only our own SQL and quoted names; every value is a parameter. */
export interface Sql {
  /** With `PLACE` for each parameter. */
  readonly text: string;
  readonly parameters: readonly Parameter[];
  readonly form: Form;
  /** True if it raises an error on some rows, as the in-memory evaluator does. */
  readonly canFail: boolean;
}

/** Marks a parameter's place. It is NUL, which no quoted name may hold. */
const PLACE = '\0';

export const MAX_LENGTH = 1_000_000;
/** SQLite's limit, which is lower than PostgreSQL's. */
const MAX_PARAMETERS = 32_766;

function assemble(text: string, holes: readonly Sql[], form: Form): Sql {
  const parameters: Parameter[] = [];
  let canFail = false;
  for (const hole of holes) {
    for (const parameter of hole.parameters) parameters.push(parameter);
    canFail ||= hole.canFail;
  }
  if (text.length > MAX_LENGTH || parameters.length > MAX_PARAMETERS) {
    refuse('Its SQL would be too large. Use .in() for a list of values.');
  }
  return { text, parameters, form, canFail };
}

/** SQL of our own, as it is. Users' text must be `bound` or quoted instead. */
export const raw = (text: string): Sql => ({ text, parameters: [], form: 'atom', canFail: false });

export const bound = (value: Parameter['value']): Sql => ({
  text: PLACE,
  parameters: [{ value }],
  form: 'atom',
  canFail: false,
});

export const bracketed = ({ text, parameters, canFail }: Sql): Sql => ({
  text: `(${text})`,
  parameters,
  form: 'atom',
  canFail,
});

export const tight = (inner: Sql): Sql => (inner.form === 'atom' ? inner : bracketed(inner));

function filled(strings: readonly string[], holes: readonly Sql[], form: Form): Sql {
  let text = strings[0]!;
  for (let i = 0; i < holes.length; i++) text += holes[i]!.text + strings[i + 1]!;
  return assemble(text, holes, form);
}

/** For SQL that never needs brackets: a call, a `CASE`, a clause. */
export const sql = (strings: TemplateStringsArray, ...holes: Sql[]): Sql =>
  filled(strings, holes, 'atom');

/** For an operator, whose operands get brackets if they need them. */
export const op = (strings: TemplateStringsArray, ...holes: Sql[]): Sql =>
  filled(strings, holes.map(tight), 'operation');

export const joined = (items: readonly Sql[], separator = ', ', form: Form = 'atom'): Sql =>
  assemble(
    items.reduce((text, item, i) => (i ? text + separator + item.text : item.text), ''),
    items,
    form,
  );

/** SQLite counts each term of a flat list as one level, and allows a thousand. */
const FLAT_TERMS = 100;

export function junction(word: 'AND' | 'OR', terms: readonly Sql[]): Sql {
  if (terms.length === 1) return terms[0]!;
  if (terms.length > FLAT_TERMS) {
    const halves = [terms.slice(0, terms.length >> 1), terms.slice(terms.length >> 1)];
    return junction(
      word,
      halves.map((half) => bracketed(junction(word, half))),
    );
  }
  const other = word === 'AND' ? 'OR' : 'AND';
  return joined(
    terms.map((term) => (term.form === other ? bracketed(term) : term)),
    ` ${word} `,
    word,
  );
}

/** With no `otherwise`, that is `NULL`. */
export function caseOf(
  branches: readonly (readonly [when: Sql, then: Sql])[],
  otherwise?: Sql,
): Sql {
  if (!branches.length) return otherwise ?? NULL;
  const whens = joined(
    branches.map(([when, then]) => sql`WHEN ${when} THEN ${then}`),
    ' ',
  );
  return otherwise ? sql`CASE ${whens} ELSE ${otherwise} END` : sql`CASE ${whens} END`;
}

export const failing = (inner: Sql): Sql => ({ ...inner, canFail: true });

export const NULL = /* @__PURE__ */ raw('NULL');
export const TRUE = /* @__PURE__ */ bound(true);
export const FALSE = /* @__PURE__ */ bound(false);

export type BoundParameter = Parameter & { readonly value: Bindable };

/** The text as a template tag gets it, and the parameters that stand between its pieces. */
export function splitAtParameters(
  { text, parameters }: Sql,
  booleanLiteral: (value: boolean) => string,
): [texts: string[], parameters: BoundParameter[]] {
  const pieces = text.split(PLACE);
  const texts = [pieces[0]!];
  const kept: BoundParameter[] = [];
  parameters.forEach((parameter, i) => {
    const { value } = parameter;
    if (typeof value === 'boolean')
      texts[texts.length - 1] += booleanLiteral(value) + pieces[i + 1];
    else {
      kept.push(parameter as BoundParameter);
      texts.push(pieces[i + 1]!);
    }
  });
  return [texts, kept];
}
