// A view over GitHub issues: npx tsx examples/github-issues.ts [file or URL]
import { SField, SView } from 'anyfield';
import { type Issue, readIssues } from './support/issueSource.js';

const I = SField<Issue>();
const view = SView(I.id, I.state, I.user.login, I.title.slice(0, 40).as('title'));

try {
  for await (const row of view(readIssues(process.argv[2]))) console.log(row);
} catch (error) {
  const { message, cause } = error as Error;
  console.error(cause instanceof Error ? `${message}: ${cause.message}` : message);
  process.exitCode = 1;
}
