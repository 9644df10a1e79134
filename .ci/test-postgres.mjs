// The SQL tests on real servers: one that coordinates, and two shards. Arguments go on to Jest.
import { spawnSync } from 'node:child_process';
import { startServers } from './postgres.mjs';

/** `npm test` has run the tests on SQLite already. */
const NOT_ON_SQLITE = "^(?!(.* )?on SQLite|SQLite's own)";

const urls = await startServers(3);
const { status } = spawnSync(
  'npx',
  [
    'jest',
    '--selectProjects=sql',
    '--runInBand',
    `--testNamePattern=${NOT_ON_SQLITE}`,
    ...process.argv.slice(2),
  ],
  {
    stdio: 'inherit',
    env: { ...process.env, POSTGRES_URLS: urls.join(' '), TZ: 'Asia/Kathmandu' },
  },
);
process.exit(status ?? 1);
