import { isPlainObject } from '../../../core/values/kinds';
import { quote } from '../../../core/values/show';
import { type Field, isHidden, type ModelLayout, type NamedField } from '../descriptors/Field';
import type { Warning } from '../types/Model';
import { isField } from './describeField';

function checkFields(declared: unknown): NamedField[] {
  // Neither message shows what it got: options may hold an API's headers.
  if (!isPlainObject(declared)) throw new TypeError('model() needs an object of fields.');
  const earlier = new Set<string>();
  const emitted = new Set<string>();
  return Object.entries(declared).map(([key, field]) => {
    const who = `model(): ${quote(key)}`;
    if (!isField(field)) {
      throw new TypeError(
        `${who} is not a field. Call field(), field.string(), field.model() or another.`,
      );
    }
    const { source } = field;
    const unknown =
      source.kind === 'record' ? source.needs.find((name) => !earlier.has(name)) : undefined;
    if (source.kind === 'record' && unknown !== undefined) {
      throw new TypeError(
        `${who} has ${quote(unknown)} in its ${source.option}, but no field of that name is declared before it.`,
      );
    }
    const name = field.name ?? key;
    if (!isHidden(field) && emitted.size === emitted.add(name).size) {
      throw new TypeError(
        `${who} would be emitted as ${quote(name)}, as another field is. Change its name.`,
      );
    }
    earlier.add(key);
    return [key, field];
  });
}

function callsApi({ source, type }: Field): boolean {
  if (source.kind === 'record' && source.option === 'externalApi') return true;
  if (type.kind === 'model') return type.layout.callsApi;
  return type.kind === 'array' && !!type.item && callsApi(type.item);
}

export function describeModel(
  declared: unknown,
  onWarning: (warning: Warning) => void,
): ModelLayout {
  const fields = checkFields(declared);
  return {
    fields,
    callsApi: fields.some(([, field]) => callsApi(field)),
    isPartial: false,
    warn: (key, message, cause) => onWarning({ path: [key], message, cause }),
  };
}
