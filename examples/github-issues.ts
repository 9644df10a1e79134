// A view over GitHub issues: npx tsx examples/github-issues.ts [file or URL]
import { SField, SView } from 'anyfield';
import { toText } from 'anyfield/table';
import { type Issue, readIssues } from './support/issueSource.js';

const I = SField<Issue>();
const view = SView(I.id, I.state, I.user.login, I.title.slice(0, 40).as('title'));

const issues: Issue[] = [];
try {
  for await (const issue of readIssues(process.argv[2])) issues.push(issue);
} catch (error) {
  const { message, cause } = error as Error;
  console.error(cause instanceof Error ? `${message}: ${cause.message}` : message);
  process.exitCode = 1;
}

// The pages that arrived before an error are still shown.
if (issues.length > 0 || !process.exitCode) {
  console.log(toText(view, issues, { maxWidth: process.stdout.columns || 80 }));
}
