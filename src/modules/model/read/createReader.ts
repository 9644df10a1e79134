import { instantiate, type NameOf } from '../../../core/compile/instantiate';
import { literalKey } from '../../../core/compile/source';
import { isInheritedName, readKey } from '../../../core/values/keys';
import { quote } from '../../../core/values/show';
import { addIssues, Failure, Halt, Pending } from '../outcome/outcome';
import { MAX_ISSUES } from '../outcome/ValidationError';
import { continueField, continueRecord, interpret } from './interpret';
import type { Plan, RecordReader } from './Plan';

/** The source grows with the square of the count, and engines do not optimise huge functions. */
const MAX_GENERATED_FIELDS = 100;

/**
 * Generates the interpreter's loops unrolled, so that each stage has its own call site and the
 * record is one object literal. Unusual cases fall back to the interpreter, which holds the rules.
 */
function readerSource(plans: readonly Plan[], name: NameOf): string {
  const [halt, pending, failure, toFieldEnd, toRecordEnd, note, all] = [
    Halt,
    Pending,
    Failure,
    continueField,
    continueRecord,
    addIssues,
    plans,
  ].map(name);
  const recordOf = (count: number): string =>
    `{${plans.slice(0, count).map(({ key }, i) => `${literalKey(key)}:v${i}`)}}`;

  function fetchSource({ fetch, readsRecord, column }: Plan, index: number): string {
    if (fetch) return `${name(fetch)}(${readsRecord ? recordOf(index) : 'row'})`;
    if (column === undefined) return 'void 0';
    const key = typeof column === 'number' ? column : quote(column);
    return isInheritedName(column) ? `${name(readKey)}(row,${key})` : `row[${key}]`;
  }

  const fields = plans.map((plan, index) => {
    const value = `v${index}`;
    const leaveIfHalted = (next: number): string =>
      `if(${value} instanceof ${halt}){next=${next};break slow}`;
    const stages = plan.stages.map(
      ({ run, fillsGap }, i) =>
        `if(${value}${fillsGap ? '==' : '!='}null){${value}=${name(run)}(${value});${leaveIfHalted(i + 1)}}`,
    );
    return (
      `let ${value}=${fetchSource(plan, index)};` +
      `done:{slow:{${plan.fetch ? leaveIfHalted(0) : ''}${stages.join('')}` +
      `if(${value}!=null)break done;next=${stages.length}}` +
      `${value}=${toFieldEnd}(${name(plan)},${value},next);` +
      `if(${value} instanceof ${pending})return ${toRecordEnd}({plans:${all},row,record:${recordOf(index)},issues},${index},${value});` +
      `if(${value} instanceof ${failure}){issues=${note}(issues,${quote(plan.key)},${value});` +
      `if(issues.length>${MAX_ISSUES})return new ${failure}(issues);${value}=null}}`
    );
  });
  return `(row)=>{let issues,next;${fields.join('')}return issues?new ${failure}(issues):${recordOf(plans.length)}}`;
}

export function createReader(plans: readonly Plan[]): RecordReader {
  const generated =
    plans.length <= MAX_GENERATED_FIELDS &&
    instantiate<RecordReader>((name) => readerSource(plans, name));
  return generated || ((row) => interpret(plans, row));
}
