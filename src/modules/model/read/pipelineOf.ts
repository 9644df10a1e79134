import { type Field, hasOwnRules, type Stage } from '../descriptors/Field';
import type { Pipeline, RowKind } from './Plan';

function nullMarker({ nullable, source }: Field, rowKind: RowKind): Stage[] {
  // A marker is how the input writes null, so it does not apply to a computed value.
  const markers: readonly unknown[] =
    nullable ?? (rowKind === 'array' && source.kind !== 'record' ? ['NULL'] : []);
  return markers.length ? [{ run: (value) => (markers.includes(value) ? null : value) }] : [];
}

/** The types whose own conversion takes blank text for a missing value. */
const BLANK_IS_MISSING: readonly Field['type']['kind'][] = [
  'int',
  'nullInt',
  'number',
  'boolean',
  'enum',
  'date',
  'dateTime',
  'array',
  'object',
];

const BLANK_TO_NULL: Stage = {
  run: (value) => (typeof value === 'string' && value.trim() === '' ? null : value),
};

/** `parse` replaces the conversion, so it must not get blank text either: `BigInt('')` is `0n`. */
function parsing({ parse, type }: Field): Stage[] {
  if (!parse) return [];
  return BLANK_IS_MISSING.includes(type.kind) ? [BLANK_TO_NULL, parse] : [parse];
}

export function pipelineOf(
  field: Field,
  conversion: Stage['run'] | undefined,
  rowKind: RowKind,
): Pipeline {
  const converts = conversion && (!field.parse || hasOwnRules(field.type));
  return {
    stages: [
      ...nullMarker(field, rowKind),
      ...field.beforeConversion,
      ...parsing(field),
      ...(converts ? [{ run: conversion }] : []),
      ...field.afterConversion,
    ],
    required: field.required,
    default: field.default?.get,
    fallback: field.fallback?.get,
  };
}
