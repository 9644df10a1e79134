import type { Field, ModelLayout, Stage } from '../descriptors/Field';

const withoutDefaults = (stages: readonly Stage[]): Stage[] =>
  stages.filter(({ fillsGap }) => !fillsGap);

/** An array replaces the stored one whole, so its items stay as they are. */
const partialField = (field: Field): Field => ({
  ...field,
  type:
    field.type.kind === 'model'
      ? { kind: 'model', layout: partialOf(field.type.layout) }
      : field.type,
  beforeConversion: withoutDefaults(field.beforeConversion),
  afterConversion: withoutDefaults(field.afterConversion),
});

export const partialOf = (layout: ModelLayout): ModelLayout => ({
  ...layout,
  isPartial: true,
  fields: layout.fields.map(([key, field]) => [key, partialField(field)]),
});
