import { once } from 'node:events';
import { createServer } from 'node:http';

/** A local server for the tests of one file. `origin` is set once they start. */
export function localServer(handle) {
  const server = createServer(handle);
  const state = { origin: '' };
  beforeAll(async () => {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    state.origin = `http://127.0.0.1:${server.address().port}`;
  });
  afterAll(() => {
    server.closeAllConnections();
    server.close();
  });
  return state;
}
