import { isArray, isPlainObject, type Dictionary } from '../../../core/values/kinds';
import { quote } from '../../../core/values/show';
import { MAX_SHAPE_DEPTH } from '../../../internal/shapes/convert';
import type { ScalarType } from '../../../internal/shapes/DataType';
import { both, either, OMITTED, ONLY_NULL, OPEN, orNull, type Description } from './Description';

/** A few `$ref`s that each use the next one twice make a shape of any size. */
const MAX_PARTS = 100_000;

/** `bigint` is no standard format. It is how we ask a schema library to mark one. */
const KINDS_BY_FORMAT: ReadonlyMap<string, ScalarType> = new Map([
  ['string date-time', 'timestamp'],
  ['string date', 'date'],
  ['string uuid', 'uuid'],
  ['integer bigint', 'bigint'],
]);

const KINDS: ReadonlyMap<unknown, ScalarType> = new Map([
  ['string', 'text'],
  ['integer', 'int'],
  ['number', 'number'],
  ['boolean', 'boolean'],
]);

const leaf = (kind: ScalarType | undefined): Description =>
  kind ? { type: 'leaf', kind, nullable: false } : OMITTED;

function describeConstant(value: unknown): Description {
  if (value === null) return ONLY_NULL;
  if (typeof value === 'string')
    return { type: 'leaf', kind: 'text', nullable: false, labels: [value] };
  return leaf(KINDS.get(Number.isInteger(value) ? 'integer' : typeof value));
}

function describeEnum(values: readonly unknown[]): Description {
  // Joining a long list of labels one by one would take quadratic time.
  const labels = [...new Set(values.filter((value) => typeof value === 'string'))];
  const texts: Description = { type: 'leaf', kind: 'text', nullable: false, labels };
  const others = values.filter((value) => typeof value !== 'string').map(describeConstant);
  return anyOf(labels.length ? [texts, ...others] : others);
}

const anyOf = (choices: readonly Description[]): Description =>
  choices.length ? choices.reduce(either) : OMITTED;

/** The types that a schema allows. Many leave `type` out where `properties` or `items` imply it. */
function typeNamesOf({ type, properties, required, items }: Dictionary): readonly unknown[] {
  if (type !== undefined) return [type].flat();
  if (properties !== undefined || isArray(required)) return ['object'];
  return items === undefined ? [] : ['array'];
}

/** Reads the schemas of one document. */
export class SchemaReader {
  /** The schemas that are being read. One that is reached again from within itself is a cycle. */
  readonly #enclosing = new Set<unknown>();
  #parts = 0;

  constructor(readonly document: Dictionary) {}

  describe(schema: unknown): Description {
    if (!isPlainObject(schema)) return schema === false ? OMITTED : OPEN;
    if (this.#enclosing.has(schema)) return OPEN;
    // Such a field, like a password, is never in a response.
    if (schema.writeOnly === true) return OMITTED;
    this.#count(1 + (isArray(schema.enum) ? schema.enum.length : 0));

    this.#enclosing.add(schema);
    const description = this.#constraintsOf(schema).reduce(both, OPEN);
    this.#enclosing.delete(schema);
    return schema.nullable === true || schema['x-nullable'] === true
      ? orNull(description)
      : description;
  }

  #count(parts: number): void {
    this.#parts += parts;
    const problem =
      this.#parts > MAX_PARTS
        ? `has more than ${MAX_PARTS} parts`
        : this.#enclosing.size >= MAX_SHAPE_DEPTH && `nests more than ${MAX_SHAPE_DEPTH} deep`;
    if (problem)
      throw new RangeError(
        `shapeFrom(): the schema ${problem} once its $refs are followed. Give a schema of only the fields that you need.`,
      );
  }

  /** Each keyword constrains the value further. */
  #constraintsOf(schema: Dictionary): Description[] {
    const describeAll = (schemas: unknown): Description[] =>
      isArray(schemas) ? schemas.map((part) => this.describe(part)) : [];
    const types = typeNamesOf(schema).map((name) => this.#describeType(name, schema));
    const choices = [types, describeAll(schema.anyOf), describeAll(schema.oneOf)];
    return [
      ...(typeof schema.$ref === 'string' ? [this.#follow(schema.$ref)] : []),
      ...describeAll(schema.allOf),
      ...choices.filter(({ length }) => length > 0).map(anyOf),
      ...(isArray(schema.enum) ? [describeEnum(schema.enum)] : []),
      ...(schema.const === undefined ? [] : [describeConstant(schema.const)]),
    ];
  }

  #describeType(name: unknown, schema: Dictionary): Description {
    const { properties, required, items, prefixItems, format } = schema;
    if (name === 'null') return ONLY_NULL;
    if (name === 'array') {
      const isTuple = isArray(items) || prefixItems !== undefined;
      return isTuple ? OMITTED : { type: 'list', item: this.describe(items) };
    }
    if (name !== 'object') return leaf(KINDS_BY_FORMAT.get(`${name} ${format}`) ?? KINDS.get(name));
    const parts = Object.entries(isPlainObject(properties) ? properties : {});
    return {
      type: 'object',
      keys: new Map(parts.map(([key, part]) => [key, this.describe(part)])),
      required: new Set(isArray(required) ? (required as string[]) : []),
    };
  }

  /** Only a pointer into the same document is followed. Nothing is ever fetched. */
  #follow(reference: string): Description {
    if (reference !== '#' && !reference.startsWith('#/')) return OPEN;
    let target: unknown = this.document;
    for (const step of reference.split('/').slice(1)) {
      const key = decoded(step);
      if (typeof target !== 'object' || target === null || !Object.hasOwn(target, key))
        throw new TypeError(
          `shapeFrom() cannot find ${quote(reference)}. Check the name, and give the schema with the document that has it, as in shapeFrom({ ...schema, components: api.components }).`,
        );
      target = (target as Dictionary)[key];
    }
    return this.describe(target);
  }
}

/** One step of a JSON Pointer in a URL's fragment. */
function decoded(step: string): string {
  const unescaped = (text: string): string => text.replaceAll('~1', '/').replaceAll('~0', '~');
  try {
    return unescaped(decodeURIComponent(step));
  } catch {
    // Some generators leave a % in a name as it is.
    return unescaped(step);
  }
}
