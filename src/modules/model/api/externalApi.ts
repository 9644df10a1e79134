import { checkOptions, type OptionRule, TEXT } from '../../../core/values/errors';
import { type Dictionary, isObject, isPlainObject } from '../../../core/values/kinds';
import { quote } from '../../../core/values/show';
import { ANYTHING } from '../../../internal/steps/optionRules';
import { fail, Failure, Pending } from '../outcome/outcome';
import { compileAddress } from './addressTemplate';
import { fetchJSON } from './fetchJSON';

export interface ExternalApi {
  /** `{name}` in the path or the query takes the value of an earlier field. */
  readonly url: string;
  /** Default `'GET'`. */
  readonly method?: string | undefined;
  readonly headers?: Readonly<Record<string, string>> | undefined;
  /** Added to the query. These may hold placeholders too. */
  readonly params?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** The key of the response that holds the value. Default: the whole response. */
  readonly dataKey?: string | undefined;
  /** In milliseconds. Default 10,000. */
  readonly timeout?: number | undefined;
}

const DEFAULT_TIMEOUT = 10_000;
const LONGEST_TIMER = 2 ** 31 - 1;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'];
const PARAMETER_TYPES = ['string', 'number', 'boolean'];

/** This may hold a secret, so it is checked separately, by code that does not print it. */
const SECRET = ANYTHING;

const OPTIONS: Record<keyof ExternalApi, OptionRule> = {
  url: SECRET,
  method: [
    'GET, POST, PUT, PATCH or DELETE',
    (value) => METHODS.includes(String(value).toUpperCase()),
  ],
  headers: SECRET,
  params: SECRET,
  dataKey: TEXT,
  timeout: [
    'milliseconds above 0',
    (value) => typeof value === 'number' && value > 0 && value <= LONGEST_TIMER,
  ],
};

function checkEntries(
  option: string,
  entries: unknown,
  accepts: (name: string, value: unknown) => boolean,
): void {
  if (!isPlainObject(entries)) throw new TypeError(`externalApi: ${option} needs a plain object.`);
  for (const [name, value] of Object.entries(entries)) {
    if (!accepts(name, value))
      throw new TypeError(
        `externalApi: ${option} has no usable value for ${quote(name)}. Give one line of text.`,
      );
  }
}

function pick(answer: unknown, dataKey: string | undefined): unknown {
  if (dataKey === undefined || answer === null || answer instanceof Failure) return answer;
  return isObject(answer) && Object.hasOwn(answer, dataKey)
    ? answer[dataKey]
    : fail(`the API's answer has no key ${quote(dataKey)} (see dataKey)`);
}

/** The earlier fields that the call needs, and a source that makes it. */
export function compileExternalApi(config: ExternalApi): {
  needs: readonly string[];
  read: (record: Dictionary) => unknown;
} {
  if (!isPlainObject(config as unknown))
    throw new TypeError('externalApi needs an object, such as { url }.');
  checkOptions('externalApi', config, OPTIONS);
  const {
    url,
    method = 'GET',
    headers = {},
    params = {},
    dataKey,
    timeout = DEFAULT_TIMEOUT,
  } = config;
  checkEntries(
    'headers',
    headers,
    (name, value) =>
      /^[\w!#$%&'*+.^`|~-]+$/.test(name) &&
      typeof value === 'string' &&
      /^[\t -~\xa0-\xff]*$/.test(value),
  );
  checkEntries('params', params, (_name, value) => PARAMETER_TYPES.includes(typeof value));

  const address = compileAddress(String(url), params);
  const namesAccept = Object.keys(headers).some((name) => name.toLowerCase() === 'accept');
  const request = {
    method: method.toUpperCase(),
    headers: { ...(namesAccept ? {} : { Accept: 'application/json' }), ...headers },
  };
  return {
    needs: address.names,
    read(record) {
      const filled = address.fill(record);
      if (filled === null || filled instanceof Failure) return filled;
      return new Pending(
        fetchJSON(filled, request, timeout).then((answer) => pick(answer, dataKey)),
      );
    },
  };
}
