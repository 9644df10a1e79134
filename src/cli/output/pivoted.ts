import { AsyncSequence } from 'anyfield/sequence';
import { BAD_DATA, Failure, messageOf, wrongCall } from '../call/Failure';
import type { Row } from '../call/Row';
import { loadTables, viewFor, type Answer } from './Answer';

/** `typed` names a header, either bare or in backticks. */
function checkedKeys(headers: readonly string[], typed: string): [across: string, value: string] {
  const across = headers.find((header) => header === typed || `\`${header}\`` === typed);
  if (across === undefined)
    wrongCall(`--pivot: There is no column ${typed}. The columns are: ${headers.join(', ')}.`);
  if (across === headers.at(-1))
    wrongCall(
      `--pivot: ${across} is the last column, which has to hold the values. Put those last in --select.`,
    );
  return [across, headers.at(-1)!];
}

export async function pivoted(answer: Answer, across: string): Promise<Answer> {
  if (answer.headers) checkedKeys(answer.headers, across);
  const whole = await answer.rows.collect();
  const { headers, row } = await viewFor(answer, whole);
  if (!headers.length) return { ...answer, rows: AsyncSequence<Row>([]) };
  const keys = checkedKeys(headers, across);
  const flat = whole.map((each) =>
    Object.fromEntries(row(each).map((cell, i) => [headers[i]!, cell])),
  );
  const { pivot } = await loadTables();
  try {
    const { view, rows } = pivot(flat, ...keys);
    const names = headers.filter((header) => !keys.includes(header));
    return {
      rows: AsyncSequence<Row>(rows),
      headers: [...new Set([...names, ...view.headers])],
      calculated: new Set(answer.calculated?.has(keys[1]) ? view.headers : answer.calculated),
    };
  } catch (error) {
    const { code, problem } = error as { code?: string; problem?: string };
    const hint =
      code === 'ANYFIELD_DUPLICATE_CELL'
        ? ` Make the last column an aggregate, such as sum(${keys[1]}).`
        : '';
    throw new Failure(problem ? `--pivot ${problem}${hint}` : messageOf(error), BAD_DATA);
  }
}
