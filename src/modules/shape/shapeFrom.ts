import { checkOneArgument } from '../../core/values/arguments';
import { reject } from '../../core/values/errors';
import { isPlainObject } from '../../core/values/kinds';
import { shapeOf } from '../../internal/shapes/convert';
import type { Shape } from '../../internal/shapes/Shape';
import { typeOf } from './jsonSchema/Description';
import { SchemaReader } from './jsonSchema/SchemaReader';
import { jsonSchemaOf } from './jsonSchema/standardSchemas';

/**
 * The shape of a JSON Schema, an OpenAPI schema, or a schema of zod, ArkType or valibot. A field
 * that a shape cannot describe is left out, and so is a cycle.
 *
 * @example
 * shapeFrom({ type: 'object', properties: { n: { type: 'integer' } } }); // => { n: 'int?' }
 */
export function shapeFrom(schema: object, ...extra: []): Shape {
  checkOneArgument('shapeFrom()', schema, extra);
  // The result of `z.toJSONSchema()` offers the standard too, but is what the user asked for.
  const isJson = isPlainObject(schema) && typeof schema.$schema === 'string';
  const document = isJson ? schema : (jsonSchemaOf(schema) ?? schema);
  if (!isPlainObject(document))
    reject('shapeFrom()', 'a JSON Schema, or a schema of zod, ArkType or valibot', schema);

  const type = typeOf(new SchemaReader(document).describe(document));
  if (type) return shapeOf(type);
  const isWholeApi = ('openapi' in document || 'swagger' in document) && !('$ref' in document);
  throw new TypeError(
    isWholeApi
      ? `shapeFrom() needs one schema of this API. Name it, as in shapeFrom({ ...api, $ref: '#/${'swagger' in document ? 'definitions' : 'components/schemas'}/Issue' }).`
      : 'shapeFrom() found nothing in this schema that a shape can describe. Give the schema of one row, with its properties and their types.',
  );
}
