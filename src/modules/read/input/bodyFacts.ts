// What a response says about its body: whether it is the data, and how it is encoded.
import { hasMethod } from '../../../core/values/kinds';
import { clip } from '../../../core/values/show';
import { ENCODING } from './encodings';

export interface BodyFacts {
  /** Why the body is not the data. */
  readonly problem?: string | undefined;
  readonly note?: string | undefined;
  readonly encoding?: string | undefined;
}

/** The members of a `Response`, of Node's `IncomingMessage` and of a `Blob` that matter here. */
interface Described {
  readonly ok?: unknown;
  readonly status?: unknown;
  readonly statusText?: unknown;
  readonly statusCode?: unknown;
  readonly statusMessage?: unknown;
  readonly headers?: Headers | Record<string, unknown>;
  readonly type?: unknown;
}

const PARTIAL_CONTENT = 206;

function encodingIn(contentType: unknown): string | undefined {
  const name = /;\s*charset\s*=\s*"?([\w.:-]+)/i.exec(String(contentType))?.[1];
  const [, isKnown] = ENCODING;
  // These are what servers send by default, and UTF-8 is ours too.
  return isKnown(name) && !/^(utf-?8|(us-)?ascii)$/i.test(name!) ? name : undefined;
}

export function factsOf(source: unknown): BodyFacts {
  const {
    ok,
    headers,
    type,
    statusCode,
    statusMessage,
    status = statusCode,
    statusText = statusMessage,
  } = source as Described;
  // A request has a body too, but no status.
  const hasFailed = ok === false || (typeof statusCode === 'number' && statusCode >= 300);
  const contentType = hasMethod(headers, 'get')
    ? (headers as Headers).get('content-type')
    : ((headers as Record<string, unknown> | undefined)?.['content-type'] ?? type);
  return {
    problem: hasFailed
      ? `The server answered ${clip(`${status} ${statusText ?? ''}`.trim(), 60)}, so this is not the data. Check the address and the credentials.`
      : undefined,
    note:
      status === PARTIAL_CONTENT
        ? 'The server answered 206 Partial Content, so this may be only a part of the data. Ask without a range, or fetch the other parts too.'
        : undefined,
    encoding: encodingIn(contentType),
  };
}
