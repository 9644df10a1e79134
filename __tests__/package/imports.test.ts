import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../support/data';

test.each([
  ['core/values/keys.ts', '../ast/nodes', 'not in a lower layer'],
  ['core/sort/sortBy.ts', '../../internal/keys/KeyIndex', 'not in a lower layer'],
  ['modules/table/csv.ts', '../fields/add', 'not in a lower layer'],
  ['modules/model/read/Plan.ts', '../scan/scan', 'not in a lower layer'],
  ['core/values/kinds.ts', './keys', 'A cycle'],
])('the check of imports notices %s importing %s', (file, target, problem) => {
  const copy = mkdtempSync(join(tmpdir(), 'src-'));
  cpSync(join(ROOT, 'src'), copy, { recursive: true });
  appendFileSync(join(copy, file), `import type { Any } from '${target}';`);
  const { status, stdout } = spawnSync(process.execPath, ['.ci/check-imports.mjs', copy], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  rmSync(copy, { recursive: true });
  expect([status, stdout]).toEqual([1, expect.stringContaining(problem)]);
});
