import { parseExactJSON } from '../../../internal/parsing/parseExactJSON';
// Issues may be sent on to a client. So none repeats the request's headers or URL, or anything
// that the server or `fetch` says, which could quote them.
import { fail, Failure } from '../outcome/outcome';
import { decodeBody } from './decodeBody';

const MAX_BODY_BYTES = 5_000_000;

async function readBody(response: Response): Promise<string | Failure> {
  const reader = response.body?.getReader();
  const chunks: Uint8Array[] = [];
  let size = 0;
  for (let chunk; (chunk = (await reader?.read())?.value);) {
    size += chunk.length;
    if (size > MAX_BODY_BYTES)
      return fail(`the API's answer is larger than ${MAX_BODY_BYTES / 1e6} MB`);
    chunks.push(chunk);
  }
  return decodeBody(chunks, response.headers.get('content-type'));
}

function parse(text: string): unknown {
  try {
    return parseExactJSON(text);
  } catch {
    return fail("the API's answer is not JSON");
  }
}

/** The parsed body, or a `Failure`. The time-out covers the body too. */
export async function fetchJSON(
  address: URL,
  request: RequestInit,
  timeout: number,
): Promise<unknown> {
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), timeout);
  try {
    // A redirect would carry the headers to wherever it points.
    const response = await fetch(address.href, {
      ...request,
      redirect: 'manual',
      signal: controller.signal,
    });
    if (response.type === 'opaqueredirect' || (response.status >= 300 && response.status < 400)) {
      return fail('the API answered with a redirect, which is not followed: give the final url');
    }
    if (!response.ok) return fail(`the API answered with status ${response.status}`);
    if (response.status === 204) return null;
    const body = await readBody(response);
    return body instanceof Failure ? body : parse(body);
  } catch (error) {
    if (controller.signal.aborted)
      return fail(`the API timed out after ${timeout} ms (see timeout)`);
    const code = String((error as { cause?: { code?: unknown } }).cause?.code);
    return fail(`the request to the API failed${/^[A-Z_]+$/.test(code) ? ` (${code})` : ''}`);
  } finally {
    clearTimeout(timer);
    // Frees the connection of a body that was not read to its end.
    controller.abort();
  }
}
