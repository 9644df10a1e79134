import { toFn } from '../../../core/builder/toFn';
import {
  checkNoExtra,
  checkRowArgument,
  withArgumentCheck,
  type Rows,
} from '../../../core/values/arguments';
import { checkOptions } from '../../../core/values/errors';
import { PLAIN_FUNCTION } from '../../../internal/steps/optionRules';
import type { ModelLayout } from '../descriptors/Field';
import { emitRecord } from '../emit/emit';
import type { Escaper } from '../emit/escape';
import { awaitable, Failure, Pending, refuseToWait, reported } from '../outcome/outcome';
import { errorWithoutStack, showPath, ValidationError } from '../outcome/ValidationError';
import { readerOf } from '../read/read';
import { scan } from '../scan/scan';
import { recordSchema } from '../schema/jsonSchema';
import { recordShape } from '../schema/recordShape';
import type {
  Model,
  ModelOptions,
  PatchOf,
  RecordOf,
  SafeResult,
  ScanOptions,
  Warning,
} from '../types/Model';
import type { ModelField } from '../types/options';
import type { StandardResult } from '../types/standardSchema';
import { describeModel } from './describeModel';
import { partialOf } from './partialOf';

const layouts = new WeakMap<object, ModelLayout>();

export const layoutOf = (value: unknown): ModelLayout | undefined => layouts.get(value as object);

const logWarning = ({ path, message }: Warning): void =>
  console.warn(`${showPath(path)} ${message}`);

function valueOrThrow(outcome: unknown): unknown {
  if (outcome instanceof Failure) throw new ValidationError(reported(outcome));
  return outcome;
}

const toSafeResult = (outcome: unknown): SafeResult<unknown> =>
  outcome instanceof Failure
    ? { success: false, error: errorWithoutStack(reported(outcome)) }
    : { success: true, data: outcome };

const toStandardResult = (outcome: unknown): StandardResult<unknown> =>
  outcome instanceof Failure ? { issues: reported(outcome) } : { value: outcome };

/** Builds the public object for a layout. The members are documented in `Model`. */
function modelOf(layout: ModelLayout): object {
  const read = readerOf(layout);
  let partial: object | undefined;

  function readNow(input: unknown, hint: string): unknown {
    if (layout.callsApi) refuseToWait(hint);
    const outcome = read(input);
    return outcome instanceof Pending ? refuseToWait(hint, outcome) : outcome;
  }

  const members = {
    parse(input: unknown, ...extra: []) {
      checkRowArgument('parse()', input, extra);
      return valueOrThrow(readNow(input, 'parseAsync()'));
    },
    async parseAsync(input: unknown, ...extra: []) {
      checkRowArgument('parseAsync()', input, extra);
      return valueOrThrow(await awaitable(read(input)));
    },
    safeParse(input: unknown, ...extra: []) {
      checkRowArgument('safeParse()', input, extra);
      return toSafeResult(readNow(input, 'safeParseAsync()'));
    },
    async safeParseAsync(input: unknown, ...extra: []) {
      checkRowArgument('safeParseAsync()', input, extra);
      return toSafeResult(await awaitable(read(input)));
    },
    scan: withArgumentCheck(
      'scan()',
      2,
      (rows: Rows<unknown>, scanOptions?: ScanOptions<unknown>) => scan(layout, rows, scanOptions),
    ),
    emit(record: unknown, escaper?: Escaper, ...extra: []) {
      checkNoExtra('emit()', extra);
      return valueOrThrow(
        emitRecord(layout, record, escaper === undefined ? undefined : toFn(escaper)),
      );
    },
    partial: withArgumentCheck('partial()', 0, () => (partial ??= modelOf(partialOf(layout)))),
    jsonSchema: withArgumentCheck('jsonSchema()', 0, () => ({
      $schema: 'https://json-schema.org/draft/2020-12/schema',
      ...recordSchema(layout),
    })),
    shape: withArgumentCheck('shape()', 0, () => recordShape(layout)),
    '~standard': {
      version: 1,
      vendor: 'anyfield',
      validate(input: unknown) {
        const outcome = read(input);
        return outcome instanceof Pending
          ? outcome.promise.then(toStandardResult)
          : toStandardResult(outcome);
      },
    },
  } satisfies Record<keyof Model<unknown>, unknown>;
  layouts.set(members, layout);
  return Object.freeze(members);
}

/**
 * Declares how rows or request bodies become typed records, and records become output.
 *
 * @example
 * const User = model({ id: field.int({ required: true }), name: field.string() });
 * User.parse({ id: '7', other: 1 }); // => { id: 7, name: null }
 */
export function model<Fields extends Record<string, ModelField<unknown>>>(
  fields: Fields,
  options: ModelOptions = {},
  ...extra: []
): Model<RecordOf<Fields>, PatchOf<Fields>> {
  checkNoExtra('model()', extra);
  checkOptions('model()', options, { onWarning: PLAIN_FUNCTION });
  const layout = describeModel(fields, options.onWarning ?? logWarning);
  // The record's type is inferred from the fields' phantom types, which the code above never sees.
  return modelOf(layout) as never;
}
