import { isCodegenOn } from './configure';

const CACHED_SOURCES = 1_000;

type Factory<Result> = (...constants: readonly unknown[]) => Result;

const factories = new Map<string, Factory<unknown>>();
let refused = false;

export const canGenerate = (): boolean => !refused && isCodegenOn();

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

/** The values that a piece of generated code refers to by name. */
export class Constants {
  readonly #values: unknown[] = [];

  readonly name = (value: unknown): string => `c${this.#values.push(value) - 1}`;

  /** Evaluates `source`. Sources that differ only in these values share their code. */
  instantiate<Result>(source: string): Result | undefined {
    let factory = factories.get(source);
    if (!factory) {
      factory = generate(this.#values.map((_, i) => `c${i}`).join(), `return ${source}`);
      if (!factory) return undefined;
      if (factories.size >= CACHED_SOURCES) factories.clear();
      factories.set(source, factory);
    }
    return factory(...this.#values) as Result;
  }
}
