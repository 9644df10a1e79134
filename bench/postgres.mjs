import pg from 'pg';
import { startServers } from '../.ci/postgres.mjs';

/** To the server that `startServer` started, in this process or its parent. */
export async function connect() {
  const client = new pg.Client(process.env.POSTGRES_URL);
  await client.connect();
  return client;
}

export async function startServer() {
  [process.env.POSTGRES_URL] = await startServers(1);
  return connect();
}

/** A `run` for `postgres()`, on a connection of its own. */
export async function openRun() {
  const client = await connect();
  return async (text, values) => (await client.query(text, values)).rows;
}
