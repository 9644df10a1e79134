// Gets the JSON Schema of a zod, ArkType or valibot schema, through Standard JSON Schema.
import type { Dictionary } from '../../../core/values/kinds';

interface StandardProperties {
  readonly vendor: string;
  readonly jsonSchema?: {
    output(options: { target: string; libraryOptions?: Dictionary | undefined }): Dictionary;
  };
}

/** JSON Schema has no `Date` and no bigint, so these stand for them. */
const STAND_INS: Readonly<Record<string, Dictionary>> = {
  date: { type: 'string', format: 'date-time' },
  bigint: { type: 'integer', format: 'bigint' },
};

const KEEPS_TYPE = /^(trim|to_(lower|upper)_case|normalize|brand|flavor|readonly)/;

/** By default each library throws for a type that JSON lacks. We want the rest of the schema. */
const LIBRARY_OPTIONS: Readonly<Record<string, Dictionary>> = {
  zod: {
    unrepresentable: 'any',
    override: (part: { zodSchema: { _zod: { def: { type: string } } }; jsonSchema: Dictionary }) =>
      Object.assign(part.jsonSchema, STAND_INS[part.zodSchema._zod.def.type]),
  },
  arktype: {
    fallback: {
      date: ({ base }: { base: Dictionary }) => ({ ...base, ...STAND_INS.date }),
      domain: ({ base, domain }: { base: Dictionary; domain: string }) => ({
        ...base,
        ...STAND_INS[domain],
      }),
      // The input's type says nothing about what a conversion gives.
      morph: ({ out }: { out: Dictionary | null }) => out ?? {},
      default: ({ base }: { base: Dictionary }) => base,
    },
  },
  valibot: {
    errorMode: 'ignore',
    overrideSchema: ({ valibotSchema }: { valibotSchema: { type: string } }) =>
      STAND_INS[valibotSchema.type],
    // Its converter would give a conversion the type of its input.
    overrideAction: ({ valibotAction }: { valibotAction: { kind: string; type: string } }) =>
      valibotAction.kind === 'transformation' && !KEEPS_TYPE.test(valibotAction.type)
        ? { type: 'unknown' }
        : undefined,
  },
};

const CONVERSION_HINTS: Readonly<Record<string, string>> = {
  valibot: 'Pass it through toStandardJsonSchema() of @valibot/to-json-schema.',
  zod: 'Use the full build of zod 4.2 or later, or give z.toJSONSchema(schema).',
};

/** `undefined` if it is no library's schema. */
export function jsonSchemaOf(schema: unknown): Dictionary | undefined {
  const standard = (schema as { '~standard'?: StandardProperties } | undefined)?.['~standard'];
  if (!standard) return undefined;
  const { vendor, jsonSchema } = standard;
  if (!jsonSchema)
    throw new TypeError(
      `shapeFrom() needs a JSON Schema, and this ${vendor} schema offers none. ${CONVERSION_HINTS[vendor] ?? 'Convert it to one first.'}`,
    );
  return jsonSchema.output({ target: 'draft-2020-12', libraryOptions: LIBRARY_OPTIONS[vendor] });
}
