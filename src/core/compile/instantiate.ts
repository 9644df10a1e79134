import { isCodegenOn } from './configure';

const CACHED_SOURCES = 1_000;

type Factory<Result> = (...constants: readonly unknown[]) => Result;

const factories = new Map<string, Factory<unknown>>();
let refused = false;

const canGenerate = (): boolean => !refused && isCodegenOn();

/** The package's only use of `new Function`. Returns `undefined` if the environment forbids it. */
export function generate<Result>(parameters: string, body: string): Factory<Result> | undefined {
  if (!canGenerate()) return undefined;
  try {
    return new Function(parameters, `"use strict";${body}`) as Factory<Result>;
  } catch (error) {
    // A syntax error is a bug in this library. Environments that forbid code generation throw other
    // types.
    if (error instanceof SyntaxError) throw error;
    refused = true;
    return undefined;
  }
}

/** Passes a value into generated code, and returns the name by which that code refers to it. */
export type NameOf = (value: unknown) => string;

/** Evaluates the source that `write` returns. Sources that differ only in their constants share their compiled code. */
export function instantiate<Result>(write: (constant: NameOf) => string): Result | undefined {
  if (!canGenerate()) return undefined;
  const values: unknown[] = [];
  const source = write((value) => `c${values.push(value) - 1}`);
  const factory =
    factories.get(source) ?? generate(values.map((_, i) => `c${i}`).join(), `return ${source}`);
  if (!factory) return undefined;
  if (factories.size >= CACHED_SOURCES) factories.clear();
  factories.set(source, factory);
  return factory(...values) as Result;
}
