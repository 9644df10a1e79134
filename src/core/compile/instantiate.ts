import { isCodegenOn } from './configure';

const CACHED_SOURCES = 1_000;

type Factory<Result> = (...constants: readonly unknown[]) => Result;

const factories = new Map<string, Factory<unknown>>();
let refused = false;

const canGenerate = (): boolean => !refused && isCodegenOn();

/** The package's one use of `new Function`. Gives `undefined` where the host forbids it. */
export function generate<Result>(parameters: string, body: string): Factory<Result> | undefined {
  if (!canGenerate()) return undefined;
  try {
    return new Function(parameters, `"use strict";${body}`) as Factory<Result>;
  } catch (error) {
    // That would be our mistake. Hosts refuse with errors of various other types.
    if (error instanceof SyntaxError) throw error;
    refused = true;
    return undefined;
  }
}

/** Passes a value into generated code, and gives the name by which that code refers to it. */
export type NameOf = (value: unknown) => string;

/** Evaluates what `write` gives. Sources that differ only in their constants share their code. */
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
