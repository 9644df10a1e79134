// Classes from other libraries are recognised by their methods, never by their names.
import { numberKey } from './exactNumbers';
import { readISO } from './isoTime';
import { hasMethod, isIterable, isObject, tagOf } from './kinds';
import { markAsLibraryError } from './rowErrors';
import { DATE, identityOf, Kind, OTHER, species, type Species, valueOf } from './Species';

type Methods = Record<string, (...values: unknown[]) => number | null>;

const COMPARISONS = ['comparedTo', 'cmp', 'compareTo', 'compare'];

/** Keyed by the comparison function, so that a class and its subclasses are one species. */
const selfOrdered = new WeakMap<object, Species>();

/**
 * Calls a method if it exists, and returns `undefined` if it throws. Async methods are not called,
 * since they could reject later.
 */
function ask(owner: unknown, name: string, ...args: unknown[]): unknown {
  try {
    if (tagOf((owner as Methods)[name]) === 'Function') return (owner as Methods)[name]!(...args);
  } catch {
    // Temporal's `valueOf` throws on purpose.
  }
}

const isISO = (text: unknown): boolean => typeof text === 'string' && readISO(text) !== undefined;

/** The species of a class, from one of its instances. */
export function recognise(value: object): Species {
  const tag = tagOf(value);
  if (tag === 'Set') return species(Kind.Set);
  if (tag === 'Map') return species(Kind.Map);
  if (ArrayBuffer.isView(value) && isIterable(value)) return species(Kind.Bytes);

  const primitive = ask(value, 'valueOf');
  const json = ask(value, 'toJSON');
  if (typeof primitive === 'number') {
    return json === null || isISO(json) ? DATE : species(Kind.Number, valueOf);
  }

  // A database's timestamp.
  if (hasMethod(value, 'toMillis')) return species(Kind.Time, (time) => ask(time, 'toMillis'));

  const text = ask(value, 'toString');
  const name = COMPARISONS.find((method) => hasMethod(value, method));
  const owner = (name ? value : value.constructor) as Methods;
  const method = owner?.[name ?? 'compare'];
  const compare: Species['compare'] = (a, b) => {
    try {
      return name ? method!.call(a, b) : method!.call(owner, a, b);
    } catch (cause) {
      // A month is no fixed number of days, so Temporal cannot order every two durations.
      throw markAsLibraryError(
        new TypeError(`${a} and ${b} have no order. Use .toString() to compare them.`, {
          cause,
        }),
      );
    }
  };
  if (text === 'NaN' || (text && !isNaN(+text))) {
    if (name && hasMethod(value, 'toNumber')) return species(Kind.Number, numberKey, compare);
    // A database driver's decimal has no arithmetic methods, but its JSON is the number, either
    // bare or under one key.
    if (Object.is(+text, isObject(json) ? +Object.values(json) : json))
      return species(Kind.Number, numberKey);
  }

  // A method of that name may do anything, such as check a password.
  if (ask(owner, name ?? 'compare', value, value) === 0) {
    if (isISO(text)) return species(Kind.Time, (time) => readISO(String(time), true));
    if (!selfOrdered.has(method!)) {
      selfOrdered.set(
        method!,
        species(Kind.SelfOrdered, () => identityOf(method!), compare),
      );
    }
    return selfOrdered.get(method!)!;
  }

  // `toJSON` alone is not enough: a class for secrets returns the same placeholder for every
  // instance.
  if (typeof json === 'string' && (hasMethod(value, 'equals') || tag === 'URL')) {
    return species(Kind.Id, (id: URL) => id.toJSON());
  }
  return typeof primitive === 'string' ? species(Kind.Id, valueOf) : OTHER;
}
