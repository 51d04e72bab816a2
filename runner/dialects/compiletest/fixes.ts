// Chooses the suggestions that `run-rustfix` applies.

import { diagnosticsOf } from '../../checks/rustc-json.ts';
import { applySolutions, type Solution, solutionsOf } from '../../checks/rustfix.ts';
import type { Compiled, Source } from '../../pipeline/plan.ts';

function identity({ message, spans }: Solution): string {
  return JSON.stringify([
    message,
    spans.map((span) => [span.file_name, span.byte_start, span.byte_end, span.suggested_replacement]),
  ]);
}

/** Diagnostics are taken last to first, and one that repeats a solution is dropped whole. */
export function fixedSource(source: Source, compiled: Compiled, onlyMachineApplicable: boolean): string {
  const seen = new Set<string>();
  const isNew = (solution: Solution): boolean => seen.size < seen.add(identity(solution)).size;
  const solutions = diagnosticsOf(compiled.lines)
    .reverse()
    .map((diagnostic) => solutionsOf(diagnostic, onlyMachineApplicable))
    .filter((ofOne) => ofOne.every(isNew));
  return applySolutions(source.bytes, solutions.flat());
}
