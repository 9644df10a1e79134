import { type Dictionary, isDate, isObject } from '../../../core/values/kinds';
import { isBlank } from '../../../core/values/speciesOf';
import { isWebAddress } from '../convert/addresses';
import { fail, Failure } from '../outcome/outcome';

const PLACEHOLDER = /\{([^{}]+)\}/g;
/** A URL parser drops or climbs such a segment, even when its dots are percent-encoded. */
const DOT_SEGMENT = /^(?:\.|%2e){1,2}$/i;

export interface AddressTemplate {
  /** The fields that the placeholders name. */
  readonly names: readonly string[];
  /** `null` if one of those fields is missing or empty, so that there is nothing to ask for. */
  fill(record: Dictionary): URL | Failure | null;
}

const substitute = (template: string, valueOf: (name: string) => string): string =>
  template.replace(PLACEHOLDER, (_, name: string) => valueOf(name));

export function compileAddress(
  url: string,
  params: Readonly<Record<string, unknown>>,
): AddressTemplate {
  const [, origin = '', path = '', rest = ''] = /^([^/]*\/\/[^/?#]*)([^?#]*)(.*)$/s.exec(url) ?? [];
  // The URL is not shown, since it may hold a key.
  if (!isWebAddress(origin) || /[{}@]/.test(origin) || /[\\\p{Cc}]/u.test(path)) {
    throw new TypeError(
      'externalApi needs an http or https url whose host is written out, with no placeholder and no user name.',
    );
  }
  const query = Object.entries(params).map(([name, value]) => [name, String(value)] as const);
  const names = [path + rest, ...query.map(([, value]) => value)].flatMap((text) =>
    Array.from(text.matchAll(PLACEHOLDER), ([, name]) => name!),
  );

  function fill(record: Dictionary): URL | Failure | null {
    if (names.some((name) => (record[name] ?? '') === '')) return null;
    const invalid = names.find((name) => isBlank(record[name]));
    if (invalid) return fail(`cannot be fetched: ${invalid} is not a valid date or number`);
    const textOf = (name: string): string =>
      isDate(record[name]) ? record[name].toISOString() : String(record[name]);
    const unfit = names.find(
      (name) => (isObject(record[name]) && !isDate(record[name])) || /\p{Cs}/u.test(textOf(name)),
    );
    if (unfit) return fail(`cannot be fetched: ${unfit} is not a text or a number`);

    const encoded = (name: string): string => encodeURIComponent(textOf(name));
    const segments = path
      .split('/')
      .map((template) => ({ template, text: substitute(template, encoded) }));
    const climbing = segments.find(
      ({ template, text }) => text !== template && DOT_SEGMENT.test(text.trim()),
    );
    if (climbing)
      return fail(
        `cannot be fetched: dots alone in ${climbing.template} would leave its path segment`,
      );

    const address = new URL(
      origin + segments.map(({ text }) => text).join('/') + substitute(rest, encoded),
    );
    // This avoids `searchParams`, which would re-encode the rest of the query and break a
    // signature.
    const added = new URLSearchParams(
      query.map(([name, value]) => [name, substitute(value, textOf)]),
    );
    if (query.length) address.search += `${address.search && '&'}${added}`;
    return address;
  }
  return { names, fill };
}
