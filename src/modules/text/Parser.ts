// This parser passes placeholders to the builder. So a text gets the same checks as `F`, and never
// touches a Proxy.
import { orderingOf, recordedOf } from '../../core/ast/brand';
import { propertyNode, rootNode } from '../../core/ast/create';
import type { Node } from '../../core/ast/nodes';
import { isProbed } from '../../core/operators/names';
import { writeKey } from '../../core/values/keys';
import { clip, quote } from '../../core/values/show';
import { aggregateNamed, AGGREGATES } from '../../functions/aggregate';
import { callAggregate } from '../../functions/aggregate/Aggregate';
import { standIn } from '../../internal/tree/standIn';
import { callStep } from './callStep';
import { CONSTRUCTORS } from './constructors';
import { isQuote, readNumeral, readRegExp, readString } from './literals';
import type { Policy } from './Policy';
import { TextScanner } from './TextScanner';
import { FREE_FUNCTIONS, KEYWORDS } from './words';

export const MAX_NESTING = 256;
/** A call's arguments are spread onto the stack, which more than this would overflow. */
const MAX_ARGUMENTS = 20_000;

const STEP = /\??\.|[[(]/y;
const INFINITY = /Infinity\b/y;

/**
 * Parses a text in one pass, as JavaScript would evaluate it. A value is a constant, a stand-in for
 * an expression, or an array or object that holds those.
 */
export class Parser {
  /** Where each step starts. */
  readonly positions = new Map<Node, number>();
  readonly #scanner: TextScanner;
  readonly #policy: Policy;
  #nesting = 0;

  constructor(text: string, policy: Policy) {
    this.#scanner = new TextScanner(text);
    this.#policy = policy;
  }

  whole(): unknown {
    const scanner: TextScanner = this.#scanner;
    const value = this.#value();
    scanner.take(';');
    if (scanner.next === ',') {
      scanner.fail(
        'A text is one expression. Join tests with .and(), and sort keys with by(F.a, F.b).',
      );
    }
    if (scanner.next !== undefined) scanner.lacksAfterValue('to end');
    return value;
  }

  #value(): unknown {
    const scanner: TextScanner = this.#scanner;
    if (this.#nesting++ > MAX_NESTING) {
      scanner.fail(
        `Brackets may nest ${MAX_NESTING} deep at most. Write a list flat, as in F.a.or(F.b, F.c).`,
      );
    }
    const start = scanner.position;
    const value = this.#primary();
    const node = scanner.peek(STEP) ? this.#steps(this.#subject(value, start)) : undefined;
    this.#nesting--;
    return node ? standIn(node) : value;
  }

  #subject(value: unknown, start: number): Node {
    const node = recordedOf(value)?.node;
    if (node) return node;
    if (orderingOf(value)) this.#refuseStepAfterOrder();
    return this.#scanner.fail(
      typeof value === 'function'
        ? 'A function is only passed on. Write F.a.apply(name), or toSField(name) for one of the row.'
        : 'Only an expression has steps. Wrap a constant as lit(100), and expressions as tuple(F.a, F.b).',
      start,
    );
  }

  #refuseStepAfterOrder(): never {
    this.#scanner.fail('Nothing can follow a sort order. Join several as by(F.a.desc(), F.b).');
  }

  #steps(subject: Node): Node {
    const scanner: TextScanner = this.#scanner;
    let node = subject;
    while (scanner.peek(STEP)) {
      if (node.kind === 'ordering') this.#refuseStepAfterOrder();
      const start = scanner.position;
      const key = this.#key();
      const args = scanner.take('(') && this.#arguments();
      if (!args && (isProbed(key) || key === '_F')) {
        scanner.fail(`Read a field of this name with .get(${quote(clip(key))}).`, start);
      }
      node = this.#record(start, () =>
        args ? callStep(node, key, args, this.#policy) : propertyNode(node, key),
      );
    }
    return node;
  }

  #key(): string {
    const scanner: TextScanner = this.#scanner;
    if (scanner.next === '(')
      scanner.fail('An expression cannot be called. Name a step, as in F.a.eq(1).');
    // Every step already skips a missing value, so `?.` adds nothing.
    const isDotted = scanner.take('?.') ? scanner.next !== '[' : scanner.take('.');
    if (isDotted)
      return (
        scanner.name() ?? scanner.lacks('a name, as in F.a (other keys are F.tags[0] and F["1st"])')
      );
    return this.#bracketedKey('Read a computed key with .get(), as in F.get(F.key).');
  }

  #bracketedKey(hint: string): string {
    const scanner: TextScanner = this.#scanner;
    scanner.take('[');
    const start = scanner.position;
    const key = this.#value();
    if (typeof key !== 'string' && typeof key !== 'number') {
      scanner.fail(`A key in brackets is text or a number. ${hint}`, start);
    }
    scanner.expect(']');
    return String(key);
  }

  #primary(): unknown {
    const scanner: TextScanner = this.#scanner;
    const start = scanner.position;
    const name = scanner.name();
    if (name) return this.#named(name, start);
    if (isQuote(scanner.next)) return readString(scanner);
    if (scanner.take('[')) return this.#list(']', () => this.#part());
    if (scanner.take('{')) return this.#object();
    if (scanner.take('(')) {
      const value = this.#value();
      scanner.expect(')');
      return value;
    }
    if (scanner.next === '/' && !scanner.peek(/\/[/*]/y)) {
      if (this.#policy.regexps) return readRegExp(scanner);
      scanner.fail('Regular expressions are not allowed. Use startsWith, endsWith or includes.');
    }
    return this.#number(start);
  }

  #number(start: number): number | bigint {
    const scanner: TextScanner = this.#scanner;
    const isNegative = scanner.take('-');
    const size = isNegative && scanner.token(INFINITY) ? Infinity : readNumeral(scanner);
    if (size !== undefined) return isNegative ? -size : size;
    scanner.position = start;
    return scanner.lacks('an expression such as F.a, or a constant');
  }

  #named(name: string, start: number): unknown {
    const scanner: TextScanner = this.#scanner;
    if (name === 'F') return standIn(this.#record(start, () => rootNode('F')));
    if (name === 'new') return this.#constructed(start);
    if (KEYWORDS.has(name)) return KEYWORDS.get(name);
    const fn = this.#policy.functions.get(name);
    const freeFunction = FREE_FUNCTIONS.get(name);
    // Saved text only passes the user's functions as values, and only calls the library's. So both
    // may have the same name, and a name that a later release adds never changes a stored text.
    if (fn && !(freeFunction && scanner.next === '(')) return fn;
    if (!freeFunction) return this.#refuseName(clip(name, 40), start);
    scanner.expect('(');
    const args =
      name === 'lit'
        ? this.#constants('lit()', start)
        : name === 'rollup'
          ? this.#rollupArguments()
          : this.#arguments();
    return standIn(this.#record(start, () => freeFunction(args)));
  }

  /** Parses a list and an aggregate. An aggregate is not a value, so this is the only place where one is allowed. */
  #rollupArguments(): unknown[] {
    const scanner: TextScanner = this.#scanner;
    const list = this.#value();
    scanner.expect(',', '"," and an aggregate such as sum(F.price)');
    const start = scanner.position;
    const definition = aggregateNamed(scanner.name());
    if (!definition)
      scanner.fail(
        `rollup() needs one of the aggregates ${AGGREGATES.map(({ name }) => name).join(', ')}.`,
        start,
      );
    scanner.expect('(');
    const args = this.#arguments();
    const { name, settings } = definition;
    if (args.length > 1 + settings.length)
      scanner.fail(
        `${name}() takes ${['one expression', ...settings.map((setting) => setting.name)].join(' and ')}.`,
        start,
      );
    const aggregate = this.#build(start, () => callAggregate(definition, args));
    scanner.take(',');
    scanner.expect(')');
    return [list, aggregate];
  }

  #refuseName(name: string, start: number): never {
    const scanner: TextScanner = this.#scanner;
    if (scanner.peek(/=>/y)) scanner.lacksAfterValue('a step');
    if (aggregateNamed(name) && scanner.next === '(')
      scanner.fail(
        `${name}() needs a list to sum up, as in rollup(F.lines, ${name}(F.price)).`,
        start,
      );
    const functions = [...this.#policy.functions.keys()];
    return scanner.fail(
      `${quote(name)} means nothing here. An expression starts at F, so a field is F.${name}, and text is ${quote(name)}.` +
        (functions.length ? ` The functions are: ${functions.join(', ')}.` : ''),
      start,
    );
  }

  #constructed(start: number): unknown {
    const scanner: TextScanner = this.#scanner;
    const name = scanner.name() ?? '';
    const construct = CONSTRUCTORS.get(name);
    if (!construct)
      scanner.fail(
        'Only new Date(), new Set() and new Map() can be written. A pattern is /a/i.',
        start,
      );
    scanner.expect('(');
    const args = this.#constants(`new ${name}()`, start);
    if (args.length > 1)
      scanner.fail(
        `new ${name}() takes one argument, as in new Date("2024-03-01") or new Set([1, 2]).`,
        start,
      );
    return this.#build(start, () => construct(args[0]));
  }

  /** Arguments that are kept as they are, so that an expression among them would never be checked. */
  #constants(who: string, start: number): unknown[] {
    const stepsBefore = this.positions.size;
    const args = this.#arguments();
    if (this.positions.size > stepsBefore) {
      this.#scanner.fail(
        `${who} takes only constants. Use tuple(), record() or asDate() on expressions.`,
        start,
      );
    }
    return args;
  }

  #arguments(): unknown[] {
    const args = this.#list(')', () => this.#value());
    if (args.length > MAX_ARGUMENTS) {
      this.#scanner.fail(
        `A call may have ${MAX_ARGUMENTS} arguments at most. Use .in() for a list of values.`,
      );
    }
    return args;
  }

  /** Reads an item of an array, or a value in an object. */
  #part(): unknown {
    const start = this.#scanner.position;
    const part = this.#value();
    if (orderingOf(part))
      this.#scanner.fail(
        'A sort order is not a value. Join several as by(F.a.desc(), F.b).',
        start,
      );
    return part;
  }

  #object(): object {
    const object = {};
    this.#list('}', () => {
      const key = this.#objectKey();
      this.#scanner.expect(':');
      writeKey(object, key, this.#part());
    });
    return object;
  }

  #objectKey(): string {
    const scanner: TextScanner = this.#scanner;
    if (scanner.next === '[') return this.#bracketedKey('It cannot be computed.');
    const start = scanner.position;
    const key = isQuote(scanner.next)
      ? readString(scanner)
      : (scanner.name() ?? readNumeral(scanner) ?? scanner.lacks('a key'));
    // In JavaScript this would set the prototype.
    if (key === '__proto__') scanner.fail('Write this key as ["__proto__"].', start);
    return String(key);
  }

  #list<Item>(end: string, readItem: () => Item): Item[] {
    const scanner: TextScanner = this.#scanner;
    const items: Item[] = [];
    while (!scanner.take(end)) {
      items.push(readItem());
      if (scanner.next !== end) scanner.expect(',', `"," or "${end}"`);
    }
    return items;
  }

  #record(start: number, create: () => Node): Node {
    const node = this.#build(start, create);
    if (!this.positions.has(node)) this.positions.set(node, start);
    return node;
  }

  /**
   * Reports an error of the builder as a `ParseError`. Those messages show only parts of the text,
   * so they are safe.
   */
  #build<Result>(start: number, create: () => Result): Result {
    try {
      return create();
    } catch (error) {
      return this.#scanner.fail((error as Error).message, start);
    }
  }
}
